// The few long texts that were indexed most lately have the offset of every STRIDE-th character on
// record. A record belongs to the address of a text, and so serves every string that shares it.
// That address may later be reused, so only a string with TP_STRING_INDEXED trusts what it finds.
//
// A loop asks for the length and for one character after another. So the latest two strings also
// have a cursor, which remembers both.
#include "runtime/values/characters.h"

#include "runtime/core/utf8.h"
#include "runtime/heap/buffer.h"
#include "runtime/values/str.h"

enum {
    STRIDE = 16,
    RECORD_COUNT = 16,
    LONGEST_UNRECORDED = 64, // in bytes
};

typedef struct {
    uint32_t index, offset;
} Place;

typedef struct {
    const char *bytes;
    TpBuffer offsets; // of uint32_t
} Record;

typedef struct {
    const char *bytes;
    uint32_t length;
    uint32_t count; // of characters, or 0 until it is asked for
    Place place;
} Cursor;

// The latest first.
static Record records[RECORD_COUNT];
static Cursor cursors[2];

// Moves on until the index or the offset is reached. No index exceeds its offset, so a goal that
// gives the offset for both asks for that offset alone.
TP_INLINE Place walk(const TpString *string, Place place, Place goal) {
    for (; place.index < goal.index && place.offset < goal.offset; place.index++) {
        const char *next = string->bytes + place.offset;
        bool ascii = (uint8_t)*next < 0x80;
        place.offset += ascii ? 1 : tp_utf8_decode(next, string->length - place.offset).length;
    }
    return place;
}

static Record *record_for(const char *bytes) {
    size_t found = 0;
    while (found < RECORD_COUNT - 1 && records[found].bytes != bytes)
        found++;
    Record record = records[found];
    if (record.bytes != bytes)
        record.offsets.length = 0;
    record.bytes = bytes;
    if (found)
        memmove(records + 1, records, found * sizeof record);
    records[0] = record;
    return records;
}

static uint32_t last_stop(const Record *record) {
    return (uint32_t)(record->offsets.length / sizeof(uint32_t));
}

static Place place_at_stop(const Record *record, uint32_t stop) {
    const uint32_t *offsets = (const uint32_t *)record->offsets.bytes;
    return (Place){stop * STRIDE, stop ? offsets[stop - 1] : 0};
}

// Appending can complete a cut-off character, so no stop is recorded close to the end.
static void extend_record(Record *record, const TpString *string, Place goal) {
    Place place = place_at_stop(record, last_stop(record));
    while (place.index + STRIDE <= goal.index && place.offset < goal.offset &&
           place.offset + (STRIDE + 1) * TP_UTF8_MAX <= string->length) {
        place = walk(string, place, (Place){place.index + STRIDE, string->length});
        tp_buffer_append(&record->offsets, (const char *)&place.offset, sizeof place.offset);
    }
}

// The last recorded place that is not past the goal.
static Place nearest_stop(const Record *record, Place goal) {
    uint32_t low = 0;
    uint32_t high = last_stop(record);
    if (goal.index / STRIDE < high)
        high = goal.index / STRIDE;
    if (place_at_stop(record, high).offset <= goal.offset)
        low = high;
    while (low < high) {
        uint32_t middle = high - (high - low) / 2;
        if (place_at_stop(record, middle).offset <= goal.offset)
            low = middle;
        else
            high = middle - 1;
    }
    return place_at_stop(record, low);
}

static Place seek_in_text(Record *record, const TpString *text, Place goal) {
    extend_record(record, text, goal);
    return walk(text, nearest_stop(record, goal), goal);
}

static const char *origin_of(const TpString *string) {
    return tp_shared_text(string) ? tp_shared_text(string)->bytes : string->bytes;
}

static TP_NOINLINE Place seek(const TpString *string, Place goal) {
    if (string->length <= LONGEST_UNRECORDED)
        return walk(string, (Place){0}, goal);
    const char *origin = origin_of(string);
    Record *record = record_for(origin);
    Place start = {.offset = (uint32_t)(string->bytes - origin)};
    const TpString text = {origin, start.offset + string->length, 0};
    if (start.offset)
        start = seek_in_text(record, &text, (Place){start.offset, start.offset});
    Place found =
        seek_in_text(record, &text, (Place){start.index + goal.index, start.offset + goal.offset});
    return (Place){found.index - start.index, found.offset - start.offset};
}

// Forgets whatever lay at the string's address before it.
static TP_NOINLINE void introduce(TpString *string) {
    for (Record *record = records; record < records + RECORD_COUNT; record++)
        if (record->bytes == origin_of(string))
            record->offsets.length = 0;
    memset(cursors, 0, sizeof cursors);
    string->info |= TP_STRING_INDEXED;
}

TP_INLINE Cursor *cursor_for(TpString *string) {
    if (!(string->info & TP_STRING_INDEXED))
        introduce(string);
    for (Cursor *cursor = cursors; cursor < cursors + TP_COUNT_OF(cursors); cursor++)
        if (cursor->bytes == string->bytes && cursor->length == string->length)
            return cursor;
    cursors[1] = cursors[0];
    cursors[0] = (Cursor){.bytes = string->bytes, .length = string->length};
    return cursors;
}

TP_INLINE uint32_t offset_of(TpString *string, uint32_t index) {
    if (tp_string_is_ascii(string))
        return index;
    Cursor *cursor = cursor_for(string);
    Place goal = {index, string->length};
    bool is_near = index - cursor->place.index < STRIDE;
    cursor->place = is_near ? walk(string, cursor->place, goal) : seek(string, goal);
    return cursor->place.offset;
}

uint32_t tp_offset_of_character(TpString *string, uint32_t index) {
    return offset_of(string, index);
}

TpValue tp_character_at(TpString *string, uint32_t index) {
    uint32_t offset = offset_of(string, index);
    if (offset == string->length)
        return TP_MISSING;
    return tp_first_character(string->bytes + offset, string->length - offset);
}

uint32_t tp_characters_before(TpString *string, uint32_t offset) {
    if (tp_string_is_ascii(string))
        return offset;
    if (!(string->info & TP_STRING_INDEXED))
        introduce(string);
    return seek(string, (Place){offset, offset}).index;
}

uint32_t tp_character_count(TpString *string) {
    if (tp_string_is_ascii(string))
        return string->length;
    Cursor *cursor = cursor_for(string);
    if (TP_UNLIKELY(!cursor->count))
        cursor->count = tp_characters_before(string, string->length);
    return cursor->count;
}
