#include "toolbox.h"

enum {
    LIMIT = 4096
};

typedef struct {
    ARRAY(uint8_t) bytes;
    int at, count;
    uint32_t bits;
} Stream;

// A phrase is a part of the text that has been expanded so far.
typedef struct {
    int start, length;
} Phrase;

static const char *const methods[] = {"GET", "GET", "GET", "POST", "PUT"};
static const char *const folders[] = {"shop",    "cart",   "news", "images",
                                      "account", "search", "help", "offers"};
static const int statuses[] = {200, 200, 200, 200, 301, 304, 404, 500};
static uint32_t crc_table[256];

static Text make_log(void) {
    Text log = {0};
    for (int i = 0; i < 400; i++) {
        int network = random_below(4), host = random_below(200);
        const char *method = methods[random_below(COUNT(methods))];
        const char *folder = folders[random_below(COUNT(folders))];
        int page = random_below(50), status = statuses[random_below(COUNT(statuses))];
        char entry[80];
        snprintf(entry, sizeof entry, "10.0.%d.%d %s /%s/%d.html %d %d\n", network, host, method,
                 folder, page, status, random_below(9000));
        append(&log, entry);
    }
    return log;
}

static void make_crc_table(void) {
    for (int i = 0; i < 256; i++) {
        uint32_t remainder = i;
        for (int round = 0; round < 8; round++)
            remainder = remainder >> 1 ^ (remainder & 1) * 0xEDB88320;
        crc_table[i] = remainder;
    }
}

static uint32_t crc(const uint8_t *bytes, int count) {
    uint32_t sum = 0xFFFFFFFF;
    for (int i = 0; i < count; i++)
        sum = crc_table[(sum ^ bytes[i]) & 255] ^ sum >> 8;
    return ~sum;
}

static void put_bits(Stream *stream, uint32_t value, int width) {
    stream->bits |= value << stream->count;
    for (stream->count += width; stream->count >= 8; stream->count -= 8) {
        PUSH(stream->bytes, stream->bits & 255);
        stream->bits >>= 8;
    }
}

static int get_bits(Stream *stream, int width) {
    for (; stream->count < width; stream->count += 8)
        stream->bits |= stream->bytes.items[stream->at++] << stream->count;
    int value = stream->bits & ((1 << width) - 1);
    stream->bits >>= width;
    stream->count -= width;
    return value;
}

static int width_for(int codes) {
    int width = 8;
    while (codes > 1 << width)
        width++;
    return width;
}

static Stream compress(const Text *text) {
    Stream stream = {0};
    Table codes = {0};
    for (intptr_t code = 0; code < 128; code++)
        table_bind(&codes, (char[]){code, 0})->value = (void *)code;
    Text phrase = {0};
    intptr_t code = 0;
    for (const char *c = text->bytes; *c; c++) {
        append_char(&phrase, *c);
        intptr_t longer = (intptr_t)table_get(&codes, phrase.bytes);
        if (longer) {
            code = longer;
            continue;
        }
        intptr_t count = codes.count;
        put_bits(&stream, code, width_for(count));
        if (count < LIMIT)
            table_bind(&codes, phrase.bytes)->value = (void *)count;
        phrase.length = 0;
        append_char(&phrase, *c);
        code = *c;
    }
    put_bits(&stream, code, width_for(codes.count));
    put_bits(&stream, 0, 24);
    free(phrase.bytes);
    table_free(&codes);
    return stream;
}

static Text expand(Stream stream) {
    stream.at = stream.count = stream.bits = 0;
    Phrase phrases[LIMIT], previous = {0, 1};
    int count = 128, code;
    Text text = {0};
    append_char(&text, get_bits(&stream, 8));
    while ((code = get_bits(&stream, width_for(count < LIMIT ? count + 1 : LIMIT)))) {
        if (count < LIMIT)
            phrases[count++] = (Phrase){previous.start, previous.length + 1};
        previous.start = text.length;
        if (code < 128)
            append_char(&text, code);
        else
            for (int i = 0; i < phrases[code].length; i++)
                append_char(&text, text.bytes[phrases[code].start + i]);
        previous.length = text.length - previous.start;
    }
    return text;
}

int main(void) {
    make_crc_table();
    long original = 0, packed = 0;
    uint32_t checksum = 0;
    for (int logs = read_size(); logs > 0; logs--) {
        Text log = make_log();
        Stream archive = compress(&log);
        Text expanded = expand(archive);
        if (strcmp(expanded.bytes, log.bytes) != 0) {
            fputs("the log came back changed\n", stderr);
            return 1;
        }
        original += log.length;
        packed += archive.bytes.count;
        checksum ^= crc(archive.bytes.items, archive.bytes.count);
        free(log.bytes);
        free(archive.bytes.items);
        free(expanded.bytes);
    }
    printf("%ld bytes packed into %ld with checksum %u\n", original, packed, checksum);
}
