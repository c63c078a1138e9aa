#include "toolbox.h"

typedef struct {
    char letter; // 0 on an empty square
    signed char side;
} Piece;

typedef struct {
    int count, steps[8];
    bool slides;
} Kind;

typedef struct {
    int from, to;
    Piece piece, captured;
} Move;

typedef struct {
    int count;
    Move items[256];
} Moves;

static const Kind kinds[] = {
    ['N'] = {8, {-33, -31, -18, -14, 14, 18, 31, 33}, false},
    ['B'] = {4, {-17, -15, 15, 17}, true},
    ['R'] = {4, {-16, -1, 1, 16}, true},
    ['Q'] = {8, {-17, -16, -15, -1, 1, 15, 16, 17}, true},
    ['K'] = {8, {-17, -16, -15, -1, 1, 15, 16, 17}, false},
};

static Piece board[128];
static int kings[2];
static signed char side;

static void set_up(void) {
    memset(board, 0, sizeof board);
    for (int file = 0; file < 8; file++) {
        board[file] = (Piece){"RNBQKBNR"[file], 1};
        board[file + 16] = (Piece){'P', 1};
        board[file + 96] = (Piece){'P', -1};
        board[file + 112] = (Piece){"RNBQKBNR"[file], -1};
    }
    kings[1] = 4;
    kings[0] = 116;
    side = 1;
}

static bool off_board(int square) {
    return square & 0x88;
}

static void add_move(Moves *moves, int from, int to) {
    moves->items[moves->count++] = (Move){from, to, board[from], board[to]};
}

static void pawn_moves(Moves *moves, int from) {
    int ahead = from + side * 16;
    for (int to = ahead - 1; to <= ahead + 1; to += 2)
        if (!off_board(to) && board[to].side == -side)
            add_move(moves, from, to);
    if (board[ahead].letter)
        return;
    add_move(moves, from, ahead);
    if (from >> 4 == (side == 1 ? 1 : 6) && !board[ahead + side * 16].letter)
        add_move(moves, from, ahead + side * 16);
}

static void piece_moves(Moves *moves, int from) {
    const Kind *kind = &kinds[(int)board[from].letter];
    for (int i = 0; i < kind->count; i++)
        for (int to = from + kind->steps[i]; !off_board(to); to += kind->steps[i]) {
            if (board[to].side != side)
                add_move(moves, from, to);
            if (board[to].letter || !kind->slides)
                break;
        }
}

static bool holds(int square, char letter) {
    return !off_board(square) && board[square].side == side && board[square].letter == letter;
}

static bool attacks(char letter, int target) {
    const Kind *kind = &kinds[(int)letter];
    for (int i = 0; i < kind->count; i++) {
        int square = target + kind->steps[i];
        while (kind->slides && !off_board(square) && !board[square].letter)
            square += kind->steps[i];
        if (holds(square, letter))
            return true;
    }
    return false;
}

static bool exposed(void) {
    int target = kings[side != 1];
    if (holds(target - side * 16 - 1, 'P') || holds(target - side * 16 + 1, 'P'))
        return true;
    for (const char *letter = "NBRQK"; *letter; letter++)
        if (attacks(*letter, target))
            return true;
    return false;
}

static void put(Piece piece, int square) {
    board[square] = piece;
    if (piece.letter == 'K')
        kings[side == 1] = square;
}

static void make(const Move *move) {
    bool promotes = move->piece.letter == 'P' && (move->to >> 4) % 7 == 0;
    board[move->from] = (Piece){0};
    put(promotes ? (Piece){'Q', side} : move->piece, move->to);
    side = (signed char)-side;
}

static void unmake(const Move *move) {
    side = (signed char)-side;
    board[move->to] = move->captured;
    put(move->piece, move->from);
}

static void legal_moves(Moves *legal) {
    Moves candidates;
    candidates.count = legal->count = 0;
    for (int from = 0; from < 128; from = (from + 9) & ~8)
        if (board[from].side == side)
            (board[from].letter == 'P' ? pawn_moves : piece_moves)(&candidates, from);
    while (candidates.count > 0) {
        const Move *move = &candidates.items[--candidates.count];
        make(move);
        if (!exposed())
            legal->items[legal->count++] = *move;
        unmake(move);
    }
}

static long count_lines(int depth) {
    Moves moves;
    legal_moves(&moves);
    if (depth == 1)
        return moves.count;
    long total = 0;
    for (int i = 0; i < moves.count; i++) {
        make(&moves.items[i]);
        total += count_lines(depth - 1);
        unmake(&moves.items[i]);
    }
    return total;
}

int main(void) {
    int positions = read_size();
    set_up();
    for (int played = 1; played <= positions; played++) {
        printf("%ld\n", count_lines(3));
        Moves moves;
        legal_moves(&moves);
        if (moves.count == 0 || played % 40 == 0)
            set_up();
        else
            make(&moves.items[random_below(moves.count)]);
    }
}
