// Messages as they travel: headers that give a length, a blank line, and that much JSON.
#pragma once

#include "driver/lsp/json.h"
#include "support/text.h"

#include <stdbool.h>

typedef struct {
    int input, output;
    Text received;
    size_t used;
} Transport;

// Takes the standard streams for itself, so that nothing else can read or write a message, not
// even a source that includes /dev/stdin.
Transport transport_open(void);
void transport_close(Transport *transport);

// Returns false at the end of input. A malformed message gives NULL, and the next call resumes at
// the next header.
bool transport_receive(Transport *transport, json_t **message);

// Whether no more of a message has arrived.
bool transport_is_idle(const Transport *transport);

// Adds the protocol's version to the message, and releases it.
void transport_send(Transport *transport, json_t *message);
