// Messages in the user's language, through gettext. The formats of tp_fail and of diagnostics are
// translated without being marked; po/template lists those functions.
#pragma once

// Returns the message itself if there is no translation. The process's locale stays as it is.
const char *tp_translate(const char *message) __attribute__((format_arg(1)));

// Marks a message for the catalogs, where it is translated later.
#define TP_MESSAGE(message) message // NOLINT(bugprone-macro-parentheses): may fill an array
