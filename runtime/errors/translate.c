#include "runtime/errors/translate.h"

#include "runtime/errors/origin.h"

#include <errno.h>
#include <libintl.h>
#include <limits.h>
#include <locale.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const char domain[] = "tpost";

// The catalogs are in share/locale, beside the compiler in a build tree and beside its folder in a
// prefix. Where the compiler is gone, gettext looks in the system's folder.
static void find_catalogs(void) {
    static const char places[][20] = {"/share/locale", "/../share/locale"};
    char path[PATH_MAX + sizeof *places];
    bind_textdomain_codeset(domain, "UTF-8");
    if (!realpath(tp_origin.compiler, path))
        return;
    char *end = strrchr(path, '/');
    for (size_t i = 0; i < sizeof places / sizeof *places; i++) {
        stpcpy(end, places[i]);
        if (access(path, X_OK) == 0) {
            bindtextdomain(domain, path);
            return;
        }
    }
}

static const char *setting(const char *name) {
    const char *value = getenv(name);
    return value && *value ? value : NULL;
}

// NULL for the default locale, which has no translations.
static const char *locale_name(void) {
    const char *name = setting("LC_ALL");
    name = name ? name : setting("LC_MESSAGES");
    name = name ? name : setting("LANG");
    return name && strcmp(name, "C") != 0 && strcmp(name, "POSIX") != 0 ? name : NULL;
}

static const char *look_up(const char *message, locale_t locale) {
    locale_t previous = uselocale(locale);
    const char *translation = dgettext(domain, message);
    uselocale(previous);
    return translation;
}

// Under any locale but C, gettext takes the language from LANGUAGE. So one that has not been
// generated can be named there, though only for a moment: the program must not see it.
static const char *look_up_by_name(const char *message, locale_t stand_in, const char *name) {
    char **original = environ;
    char language[128] = "LANGUAGE=";
    strncat(language, name, sizeof language / 2);
    environ = (char *[]){language, NULL};
    const char *translation = look_up(message, stand_in);
    environ = original;
    return translation;
}

const char *tp_translate(const char *message) {
    static struct {
        bool is_ready, is_stand_in;
        locale_t locale;
    } user;
    const char *name = locale_name();
    if (!name)
        return message;
    int error = errno;
    if (!user.is_ready) {
        user.is_ready = true;
        find_catalogs();
        user.locale = newlocale(LC_MESSAGES_MASK, name, (locale_t)0);
        user.is_stand_in = !user.locale;
        if (user.is_stand_in)
            user.locale = newlocale(LC_MESSAGES_MASK, "C.UTF-8", (locale_t)0);
    }
    if (user.locale && user.is_stand_in && !setting("LANGUAGE"))
        message = look_up_by_name(message, user.locale, name);
    else if (user.locale)
        message = look_up(message, user.locale);
    errno = error;
    return message;
}
