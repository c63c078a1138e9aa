// Each operation does the case of ASCII itself, and leaves the others, and all errors, to its
// function in the runtime.
#include "codegen/llvm/strings.h"

#include "codegen/llvm/concat.h"
#include "codegen/llvm/integers.h"
#include "codegen/llvm/runtime_calls.h"
#include "codegen/llvm/string_access.h"
#include "codegen/llvm/string_order.h"
#include "codegen/llvm/symbols.h"

#include "runtime/core/utf8.h"

#include <stdio.h>

// A tiny literal is laid out like a tiny string on the heap, for tp_tiny_words.
static LLVMValueRef string_header(Emitter *e, const Constant *string) {
    bool is_tiny = string->length <= TP_TINY_STRING;
    char padded[TP_TINY_STRING] = {0};
    if (is_tiny)
        memcpy(padded, string->bytes, string->length);
    bool ascii = tp_is_ascii(string->bytes, string->length);
    LLVMValueRef fields[] = {LLVMConstNull(e->ptr), ir_i32(e, string->length),
                             ir_i32(e, ascii ? TP_STRING_ASCII : TP_STRING_NOT_ASCII),
                             LLVMConstStringInContext2(e->context, padded, sizeof padded, true)};
    unsigned count = COUNT_OF(fields) - !is_tiny;
    LLVMValueRef header = private_global(
        e, "string", LLVMConstStructInContext(e->context, fields, count, false), false);
    fields[0] = is_tiny
                    ? LLVMConstGEP2(e->i8, header, &(LLVMValueRef){ir_i64(e, sizeof(TpString))}, 1)
                    : text_constant(e, string->bytes, string->length);
    LLVMSetInitializer(header, LLVMConstStructInContext(e->context, fields, count, false));
    return header;
}

// Each module has a definition of its own, and the linker keeps one.
static void share_among_modules(LLVMValueRef header, uint32_t key) {
    char name[32];
    LLVMSetValueName2(header, name, (size_t)snprintf(name, sizeof name, "literal.%u", key));
    LLVMSetLinkage(header, LLVMWeakODRLinkage);
    LLVMSetVisibility(header, LLVMHiddenVisibility);
}

LLVMValueRef string_constant(Emitter *e, uint32_t key) {
    const Constant *string = &e->unit->program->constants.items[key];
    if (string->length <= 1)
        return byte_string_constant(e, character_index(string));
    LLVMValueRef header = string_header(e, string);
    if (e->unit->analysis->symbols.of_key[key] != OTHER_KEYS)
        share_among_modules(header, key);
    return LLVMConstAdd(LLVMConstPtrToInt(header, e->i64), ir_word(e, TP_TAGGED(TP_TAG_STRING, 0)));
}

Value string_literal(Emitter *e, const Constant *string, LLVMValueRef boxed) {
    Value value = value_in(FORM_BOXED, boxed);
    if (string->length <= 1)
        value.as[FORM_CHARACTER] = ir_i64(e, character_index(string));
    return value;
}

static LLVMValueRef is_ascii(Emitter *e, LLVMValueRef string) {
    return has_flag(e, string_info(e, string), TP_STRING_ASCII);
}

// Ends an operation whose usual result is at hand, in this form.
static Value otherwise_call(Emitter *e, Detour *detour, Form form, LLVMValueRef usual, OpCode op,
                            const Operand *operands) {
    detour_begin(e, detour, usual);
    return value_in(form,
                    detour_end(e, detour, value_as(e, call_operation(e, op, operands), form)));
}

static LLVMValueRef character_for(Emitter *e, LLVMValueRef byte) {
    return LLVMBuildNUWAdd(e->builder, byte, ir_i64(e, FIRST_BYTE_CHARACTER), "");
}

static Value lower_index(Emitter *e, OpCode op, const Operand *operands) {
    Detour detour = detour_new(e, "not.ascii");
    ir_require(e, has_types(e, operands[0], TP_TYPE_STRING), detour.block);
    LLVMValueRef string = string_address(e, operands[0]);
    LLVMValueRef index = truncated(e, operands[1]);
    LLVMValueRef bytes = string_bytes(e, string);
    LLVMValueRef limit = string_length(e, string);
    if (op == OP_GET)
        limit = ir_select(e, is_ascii(e, string), limit, ir_i64(e, 0));
    require_below(e, index, limit, &detour);
    return otherwise_call(e, &detour, FORM_CHARACTER, character_for(e, byte_at(e, bytes, index)),
                          op, operands);
}

static Value lower_count(Emitter *e, const Operand *operand) {
    if (is_character(operand->fact)) {
        LLVMValueRef any =
            ir_icmp(e, LLVMIntNE, character_of(e, *operand), ir_i64(e, EMPTY_CHARACTER));
        return value_in(FORM_INTEGER, ir_cast(e, LLVMZExt, any, e->i64));
    }
    Detour detour = detour_new(e, "not.ascii");
    LLVMValueRef string = string_address(e, *operand);
    LLVMValueRef length = string_length(e, string);
    ir_require(e, is_ascii(e, string), detour.block);
    detour_begin(e, &detour, length);
    sync_machine(e);
    LLVMValueRef count = IR_CALL(e, CALL_PLAIN, e->i32, "tp_character_count", string);
    ir_limit_writes(e, count, NULL, 0);
    return value_in(FORM_INTEGER, detour_end(e, &detour, ir_cast(e, LLVMZExt, count, e->i64)));
}

static Value lower_ord(Emitter *e, const Operand *operand) {
    Detour detour = detour_new(e, "not.ascii");
    return otherwise_call(e, &detour, FORM_INTEGER, require_ascii(e, *operand, &detour), OP_ORD,
                          operand);
}

static Value lower_chr(Emitter *e, const Operand *operand) {
    Detour detour = detour_new(e, "not.ascii");
    LLVMValueRef code = truncated(e, *operand);
    require_below(e, code, ir_i64(e, ASCII_CHARACTERS), &detour);
    return otherwise_call(e, &detour, FORM_CHARACTER, character_for(e, code), OP_CHR, operand);
}

static Value lower_letter_case(Emitter *e, OpCode op, const Operand *character) {
    Detour detour = detour_new(e, "not.ascii");
    LLVMValueRef code = require_ascii(e, *character, &detour);
    LLVMValueRef letter = ir_binary(e, LLVMSub, code, ir_i64(e, op == OP_UPPER ? 'a' : 'A'));
    LLVMValueRef changed = ir_select(e, ir_icmp(e, LLVMIntULT, letter, ir_i64(e, 26)),
                                     ir_binary(e, LLVMXor, code, ir_i64(e, 'a' - 'A')), code);
    return otherwise_call(e, &detour, FORM_CHARACTER, character_for(e, changed), op, character);
}

// The first operand, if it is a literal whose indices are those of its bytes, and fit one.
static const Constant *alphabet_of(const Emitter *e, const Step *step) {
    const Constant *text =
        constant_of(e->unit->flow, source_of(e->walk.node, step, 0), CONSTANT_STRING);
    return text && text->length <= INT8_MAX && tp_is_ascii(text->bytes, text->length) ? text : NULL;
}

// Finds a character in a literal by a table of the answers.
static Value lower_find(Emitter *e, const Constant *alphabet, const Operand *operands) {
    char places[ASCII_CHARACTERS];
    memset(places, -1, sizeof places);
    for (uint32_t i = alphabet->length; i-- > 0;)
        places[(uint8_t)alphabet->bytes[i]] = (char)i;
    Detour detour = detour_new(e, "not.ascii");
    LLVMValueRef code = require_ascii(e, operands[1], &detour);
    LLVMValueRef address = ir_element(e, e->i8, text_constant(e, places, sizeof places), code);
    LLVMValueRef place = ir_cast(e, LLVMSExt, ir_load(e, e->i8, address, in_string_bytes), e->i64);
    return otherwise_call(e, &detour, FORM_INTEGER, place, OP_FIND, operands);
}

static Value lower_slice(Emitter *e, const Operand *operands) {
    sync_machine(e);
    LLVMValueRef part =
        IR_CALL(e, CALL_PLAIN, e->i64, "tp_slice_string", string_address(e, operands[0]),
                truncated(e, operands[1]), truncated(e, operands[2]));
    IR_WRITES_ONLY(e, part, in_machine);
    return value_in(FORM_BOXED, part);
}

bool works_on_strings(const Emitter *e, const Step *step, const Operand *operands) {
    switch (step->detail) {
    case OP_GET: return (operands[0].fact.types & operations[OP_GET].operands[0]) == TP_TYPE_STRING;
    case OP_LEN: return operands[0].fact.types == TP_TYPE_STRING;
    case OP_COMPARE: return (operands[0].fact.types | operands[1].fact.types) == TP_TYPE_STRING;
    case OP_SLICE:
        return operands[0].fact.types == TP_TYPE_STRING && is_whole(operands[1].fact) &&
               is_whole(operands[2].fact);
    case OP_UPPER:
    case OP_LOWER: return is_character(operands[0].fact);
    case OP_FIND: return alphabet_of(e, step) && operands[1].fact.types == TP_TYPE_STRING;
    case OP_CONCAT:
    case OP_BYTE_COUNT:
    case OP_BYTE_AT:
    case OP_STARTSWITH:
    case OP_ENDSWITH:
    case OP_ORD:
    case OP_CHR: return true;
    default: return false;
    }
}

Value lower_string_operation(Emitter *e, const Step *step, const Operand *operands) {
    switch (step->detail) {
    case OP_LEN: return lower_count(e, operands);
    case OP_BYTE_COUNT:
        return value_in(FORM_INTEGER, string_length(e, string_address(e, operands[0])));
    case OP_COMPARE: return value_in(FORM_INTEGER, order_of_strings(e, operands[0], operands[1]));
    case OP_STARTSWITH:
    case OP_ENDSWITH: return value_in(FORM_BOOLEAN, lower_affix_test(e, step, operands));
    case OP_SLICE: return lower_slice(e, operands);
    case OP_UPPER:
    case OP_LOWER: return lower_letter_case(e, step->detail, operands);
    case OP_FIND: return lower_find(e, alphabet_of(e, step), operands);
    case OP_ORD: return lower_ord(e, operands);
    case OP_CHR: return lower_chr(e, operands);
    case OP_CONCAT: return value_in(FORM_BOXED, lower_concat(e, step, operands));
    default: return lower_index(e, step->detail, operands);
    }
}
