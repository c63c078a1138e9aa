#include "toolbox.h"

typedef struct {
    int rank, suit;
    char name[3];
} Card;

typedef struct {
    const char *name;
    int chips, wins;
} Player;

static const char *const categories[] = {"high card",       "pair",           "two pairs",
                                         "three of a kind", "straight",       "flush",
                                         "full house",      "four of a kind", "straight flush"};
static Player players[] = {{"Ada"}, {"Ben"}, {"Cleo"}, {"Dev"}, {"Eve"}, {"Finn"}};
static Card deck[52], record_hand[7];
static int tally[COUNT(categories)], record;

static void shuffle(void) {
    for (int i = 51; i > 0; i--) {
        int j = random_below(i + 1);
        Card card = deck[i];
        deck[i] = deck[j];
        deck[j] = card;
    }
}

static int highest(int ranks, int wanted) {
    int kept = 0;
    for (int bit = 4096; bit > 0; bit >>= 1)
        if (ranks & bit) {
            kept |= bit;
            if (--wanted == 0)
                return kept;
        }
    return 0;
}

static int straight(int ranks) {
    int runs = ranks << 1 | ranks >> 12;
    runs &= runs >> 1;
    runs &= runs >> 2;
    return highest(runs & runs >> 1, 1);
}

static int pack(int category, int ranks, int kickers) {
    return category << 26 | ranks << 13 | kickers;
}

static int evaluate(const Card *cards, int count) {
    int once = 0, twice = 0, thrice = 0, four = 0, suits[4] = {0};
    for (const Card *card = cards; card < cards + count; card++) {
        int bit = 1 << card->rank;
        four |= thrice & bit;
        thrice |= twice & bit;
        twice |= once & bit;
        once |= bit;
        suits[card->suit] |= bit;
    }
    for (int i = 0; i < 4; i++) {
        int flush = highest(suits[i], 5);
        if (flush) {
            int run = straight(suits[i]);
            return run ? pack(8, run, 0) : pack(5, flush, 0);
        }
    }
    if (four)
        return pack(7, four, highest(once ^ four, 1));
    int triple = highest(thrice, 1);
    if (triple && twice != triple)
        return pack(6, triple, highest(twice ^ triple, 1));
    int run = straight(once);
    if (run)
        return pack(4, run, 0);
    if (triple)
        return pack(3, triple, highest(once ^ triple, 2));
    int pairs = highest(twice, 2);
    if (pairs)
        return pack(2, pairs, highest(once ^ pairs, 1));
    return twice ? pack(1, twice, highest(once ^ twice, 3)) : pack(0, 0, highest(once, 5));
}

static void showdown(void) {
    Player *winners[COUNT(players)];
    int count = 0, best = 0;
    for (int i = 0; i < COUNT(players); i++) {
        players[i].chips -= 10;
        Card hand[7];
        memcpy(hand, deck, 5 * sizeof *hand);
        hand[5] = deck[2 * i + 5];
        hand[6] = deck[2 * i + 6];
        int score = evaluate(hand, COUNT(hand));
        tally[score >> 26]++;
        if (score > record) {
            record = score;
            memcpy(record_hand, hand, sizeof hand);
        }
        if (score > best) {
            best = score;
            count = 0;
        }
        if (score == best)
            winners[count++] = &players[i];
    }
    for (int i = 0; i < count; i++) {
        winners[i]->chips += 60 / count;
        winners[i]->wins++;
    }
}

int main(void) {
    for (int i = 0; i < 52; i++)
        deck[i] = (Card){i % 13, i / 13, {"23456789TJQKA"[i % 13], "cdhs"[i / 13]}};
    for (int deals = read_size(); deals > 0; deals--) {
        shuffle();
        showdown();
    }
    for (int i = 0; i < COUNT(categories); i++)
        printf("%s: %d\n", categories[i], tally[i]);
    for (int i = 0; i < COUNT(players); i++)
        printf("%s won %d and has %d\n", players[i].name, players[i].wins, players[i].chips);
    printf("best hand:");
    for (int i = 0; i < COUNT(record_hand); i++)
        printf(" %s", record_hand[i].name);
    printf("\n");
}
