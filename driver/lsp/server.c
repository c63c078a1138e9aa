// One message at a time. A document is checked once its edits stop coming, and those that an edit
// may affect are checked while no message is waiting.
#include "driver/lsp/server.h"

#include "driver/lazy/library.h"
#include "driver/lsp/includers.h"
#include "driver/lsp/reports.h"
#include "driver/lsp/requests.h"
#include "frontend/languages.h"

enum {
    PARSE_ERROR = -32700,
    INVALID_REQUEST = -32600,
    METHOD_NOT_FOUND = -32601,
    INVALID_PARAMS = -32602,
    SERVER_NOT_INITIALIZED = -32002,
    REQUEST_FAILED = -32803,
};

enum {
    SYNC_WHOLE_TEXT = 1
};

typedef struct {
    Transport transport;
    Workspace workspace;
    json_t *published;
    bool is_initialized, is_shut_down, has_exited;
} Server;

typedef struct {
    const char *method;
    json_t *(*answer)(Request *request);
    bool has_position;
    bool is_for_all; // languages
} Question;

static const Question questions[] = {
    {"textDocument/hover", answer_hover, true, true},
    {"textDocument/completion", answer_completion, true, true},
    {"textDocument/definition", answer_definition, true, false},
    {"textDocument/references", answer_references, true, false},
    {"textDocument/prepareRename", answer_prepare_rename, true, false},
    {"textDocument/rename", answer_rename, true, false},
    {"textDocument/documentSymbol", answer_outline, false, false},
};

// These two make the body of a response.
static json_t *success(json_t *result) {
    return json_pack("{s:o?}", "result", result);
}

static json_t *failure(int code, const char *message) {
    return json_pack("{s:{s:i, s:o}}", "error", "code", code, "message",
                     string_of(message, strlen(message)));
}

static json_t *initialize(Server *server, const json_t *params) {
    if (server->is_initialized)
        return failure(INVALID_REQUEST, "the server has been initialized already");
    server->is_initialized = true;
    workspace_set_folders(&server->workspace, params);
    json_t *capabilities =
        json_pack("{s:{s:b, s:i, s:b}, s:{s:[s, s]}, s:{s:b}}", "textDocumentSync", "openClose",
                  true, "change", SYNC_WHOLE_TEXT, "save", true, "completionProvider",
                  "triggerCharacters", "@", "&", "renameProvider", "prepareProvider", true);
    static const char *const providers[] = {"hoverProvider", "definitionProvider",
                                            "referencesProvider", "documentSymbolProvider",
                                            "workspaceSymbolProvider"};
    for (size_t i = 0; i < COUNT_OF(providers); i++)
        json_object_set_new(capabilities, providers[i], json_true());
    return success(json_pack("{s:o, s:{s:s, s:s}}", "capabilities", capabilities, "serverInfo",
                             "name", "tpost", "version", TPOST_VERSION));
}

static json_t *answer(const Question *question, Request *request) {
    if (question->has_position)
        request->offset = lines_offset(&request->sheet->lines, member(request->params, "position"));
    if (request->offset == NONE)
        return failure(INVALID_PARAMS, "the position is missing or malformed");
    json_t *result = question->answer(request);
    if (!request->refusal.length)
        return success(result);
    json_decref(result);
    json_t *response = failure(REQUEST_FAILED, request->refusal.bytes);
    text_free(&request->refusal);
    return response;
}

static json_t *ask(Server *server, const Question *question, const json_t *params) {
    if (!string_member(params, "textDocument.uri"))
        return failure(INVALID_PARAMS, "the document is missing");
    Document *document = workspace_find(&server->workspace, params);
    if (!document || !(question->is_for_all || document->language == &turtlepost_language))
        return success(NULL);
    Snapshot snapshot;
    Request request = {.workspace = &server->workspace,
                       .document = document,
                       .params = params,
                       .snapshot = &snapshot};
    request.sheet = snapshot_around(&snapshot, &server->workspace, document);
    json_t *response = request.sheet ? answer(question, &request) : success(NULL);
    snapshot_free(&snapshot);
    return response;
}

static void check_all(Server *server, Freshness least) {
    while (check_one(&server->workspace, least, &server->transport, server->published))
        continue;
}

static json_t *handle_request(Server *server, const char *method, const json_t *params) {
    if (server->is_shut_down)
        return failure(INVALID_REQUEST, "the server has been shut down");
    if (strcmp(method, "initialize") == 0)
        return initialize(server, params);
    if (!server->is_initialized)
        return failure(SERVER_NOT_INITIALIZED, "the first request must be `initialize`");
    if (strcmp(method, "shutdown") == 0) {
        check_all(server, MAY_BE_AFFECTED);
        server->is_shut_down = true;
        return success(NULL);
    }
    if (strcmp(method, "workspace/symbol") == 0) {
        const char *query = string_member(params, "query");
        return success(find_symbols(&server->workspace, query ? query : ""));
    }
    for (size_t i = 0; i < COUNT_OF(questions); i++)
        if (strcmp(method, questions[i].method) == 0)
            return ask(server, &questions[i], params);
    return failure(METHOD_NOT_FOUND, "this method is not supported");
}

static void note_text(Server *server, Document *document, bool looks_at_disk) {
    if (!document)
        return;
    note_inclusions(document);
    note_edit(&server->workspace, document);
    if (looks_at_disk) {
        scan_nearby_files(&server->workspace, document);
        note_other_change(&server->workspace);
    }
}

static void close_document(Server *server, Document *document) {
    if (!document)
        return;
    workspace_close(&server->workspace, document);
    withdraw_reports(&server->workspace, &server->transport, server->published);
    note_other_change(&server->workspace);
}

// One that is unknown or malformed is ignored, as the protocol asks.
static void handle_notification(Server *server, const char *method, const json_t *params) {
    Workspace *workspace = &server->workspace;
    if (strcmp(method, "exit") == 0)
        server->has_exited = true;
    else if (!server->is_initialized || server->is_shut_down)
        return;
    else if (strcmp(method, "textDocument/didOpen") == 0)
        note_text(server, workspace_open(workspace, params), true);
    else if (strcmp(method, "textDocument/didChange") == 0)
        note_text(server, workspace_change(workspace, params), false);
    else if (strcmp(method, "textDocument/didSave") == 0)
        note_text(server, workspace_find(workspace, params), true);
    else if (strcmp(method, "textDocument/didClose") == 0)
        close_document(server, workspace_find(workspace, params));
    else if (strcmp(method, "workspace/didChangeWatchedFiles") == 0)
        note_other_change(workspace);
}

static void respond(Server *server, json_t *id, json_t *response) {
    json_object_set(response, "id", json_is_string(id) || json_is_number(id) ? id : json_null());
    transport_send(&server->transport, response);
}

// These come with every key, and are not to wait for a check.
static bool is_typing(const char *method) {
    return method && (strcmp(method, "textDocument/didChange") == 0 ||
                      strcmp(method, "textDocument/completion") == 0);
}

static void handle_message(Server *server, const json_t *message) {
    const char *method = string_member(message, "method");
    json_t *id = member(message, "id");
    if (!is_typing(method))
        check_all(server, EDITED);
    if (!message)
        respond(server, NULL, failure(PARSE_ERROR, "the message is malformed"));
    else if (method && id)
        respond(server, id, handle_request(server, method, member(message, "params")));
    else if (method)
        handle_notification(server, method, member(message, "params"));
    else if (!member(message, "result") && !member(message, "error"))
        respond(server, id, failure(INVALID_REQUEST, "the message has no method"));
}

static void *allocate(size_t size) {
    return reallocate(NULL, size, 1);
}

int lsp_serve(const Language *language) {
    if (!load_library(&lazy_jansson))
        return EXIT_FAILURE;
    json_set_alloc_funcs(allocate, free);
    Server server = {.transport = transport_open(),
                     .workspace = {.language = language},
                     .published = json_object()};
    for (json_t *message = NULL;
         !server.has_exited && transport_receive(&server.transport, &message);) {
        handle_message(&server, message);
        json_decref(message);
        while (!server.has_exited && transport_is_idle(&server.transport) &&
               check_one(&server.workspace, MAY_BE_AFFECTED, &server.transport, server.published))
            continue;
    }
    if (!server.has_exited)
        check_all(&server, EDITED);
    json_decref(server.published);
    workspace_free(&server.workspace);
    transport_close(&server.transport);
    return server.is_shut_down ? EXIT_SUCCESS : EXIT_FAILURE;
}
