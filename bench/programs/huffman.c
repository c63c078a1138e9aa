#include "toolbox.h"

typedef struct Node {
    char symbol;
    int weight;
    struct Node *left, *right;
} Node;

typedef struct {
    int bits, length;
} Code;

typedef ARRAY(Node *) Queue;
typedef ARRAY(uint8_t) Bytes;

static const char *const vocabulary[] = {"the",  "quick", "brown", "fox",     "jumps", "over",
                                         "a",    "lazy",  "dog",   "while",   "seven", "Wizards",
                                         "box,", "and",   "42",    "turtles", "post",  "letters."};

static Text compose(int words) {
    Text text = {0};
    for (; words > 0; words--) {
        append(&text, vocabulary[random_below(COUNT(vocabulary))]);
        append_char(&text, ' ');
    }
    return text;
}

static void enqueue(Queue *queue, Node contents) {
    Node *node = malloc(sizeof *node);
    *node = contents;
    int at = 0;
    while (at < queue->count && queue->items[at]->weight <= node->weight)
        at++;
    PUSH(*queue, NULL);
    memmove(queue->items + at + 1, queue->items + at, (queue->count - 1 - at) * sizeof(Node *));
    queue->items[at] = node;
}

static Node *dequeue(Queue *queue) {
    Node *node = queue->items[0];
    memmove(queue->items, queue->items + 1, --queue->count * sizeof(Node *));
    return node;
}

static Node *build_tree(const Text *text) {
    int counts[256] = {0};
    for (size_t i = 0; i < text->length; i++)
        counts[(uint8_t)text->bytes[i]]++;
    Queue queue = {0};
    for (int symbol = 0; symbol < 256; symbol++)
        if (counts[symbol])
            enqueue(&queue, (Node){(char)symbol, counts[symbol]});
    while (queue.count > 1) {
        Node *left = dequeue(&queue), *right = dequeue(&queue);
        enqueue(&queue, (Node){0, left->weight + right->weight, left, right});
    }
    Node *tree = dequeue(&queue);
    free(queue.items);
    return tree;
}

static void free_tree(Node *node) {
    if (node->left) {
        free_tree(node->left);
        free_tree(node->right);
    }
    free(node);
}

static void assign_codes(Code *codes, const Node *node, int bits, int length) {
    if (node->symbol) {
        codes[(uint8_t)node->symbol] = (Code){bits, length};
        return;
    }
    assign_codes(codes, node->left, bits << 1, length + 1);
    assign_codes(codes, node->right, bits << 1 | 1, length + 1);
}

static Bytes encode(const Text *text, const Code *codes) {
    Bytes output = {0};
    int pending = 0, filled = 0;
    for (size_t i = 0; i < text->length; i++) {
        Code code = codes[(uint8_t)text->bytes[i]];
        pending = pending << code.length | code.bits;
        filled += code.length;
        while (filled >= 8) {
            filled -= 8;
            PUSH(output, pending >> filled);
            pending &= (1 << filled) - 1;
        }
    }
    PUSH(output, pending << (8 - filled));
    return output;
}

static Text decode(const Bytes *input, const Node *tree, size_t wanted) {
    Text text = {0};
    for (int position = 0; text.length < wanted;) {
        const Node *node = tree;
        for (; !node->symbol; position++)
            node =
                input->items[position >> 3] >> (7 - (position & 7)) & 1 ? node->right : node->left;
        append_char(&text, node->symbol);
    }
    return text;
}

int main(void) {
    long plain = 0, packed = 0, checksum = 0;
    for (int messages = read_size(); messages > 0; messages--) {
        Text message = compose(2000);
        Node *tree = build_tree(&message);
        Code codes[256];
        assign_codes(codes, tree, 0, 0);
        Bytes bytes = encode(&message, codes);
        Text decoded = decode(&bytes, tree, message.length);
        if (strcmp(decoded.bytes, message.bytes) != 0)
            abort();
        plain += (long)message.length;
        packed += bytes.count;
        for (int i = 0; i < bytes.count; i++)
            checksum = (bytes.items[i] ^ checksum * 33) & 0xFFFFFF;
        free(message.bytes);
        free(decoded.bytes);
        free(bytes.items);
        free_tree(tree);
    }
    printf("%ld characters in %ld bytes, checksum %ld\n", plain, packed, checksum);
}
