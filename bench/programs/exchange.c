#include "toolbox.h"

enum {
    LIFETIME = 2000
};

typedef struct Order Order;

typedef struct {
    int price;
    ARRAY(Order *) orders;
} Level;

typedef ARRAY(Level) Side;

typedef struct {
    const char *symbol;
    int fair, last, trades;
    long volume;
    Side bids, asks;
} Book;

typedef struct {
    const char *name;
    long cash, shares;
} Account;

struct Order {
    int id, sign, price, left;
    const char *trader;
    Side *side;
};

static Book all_books[] = {{"ACME", 5000}, {"BOLT", 5000}, {"CORN", 5000}, {"DYNE", 5000}};
static Account all_accounts[] = {{"alder"}, {"birch"}, {"cedar"}, {"elm"},
                                 {"hazel"}, {"larch"}, {"maple"}, {"oak"}};
static Table books, accounts;
static Order **resting; // by id
static int resting_count;

static Order *new_order(Book *book, int id) {
    Order *order = malloc(sizeof *order);
    order->id = id;
    order->sign = 2 * random_below(2) - 1;
    order->trader = all_accounts[random_below(COUNT(all_accounts))].name;
    order->price = book->fair + (random_below(40) - 28) * order->sign;
    order->left = (random_below(20) + 1) * 10;
    order->side = order->sign > 0 ? &book->bids : &book->asks;
    return order;
}

static int locate(const Order *order) {
    int low = 0, high = order->side->count;
    while (low < high) {
        int middle = (low + high) / 2;
        if ((order->side->items[middle].price - order->price) * order->sign < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static void withdraw(Order *order) {
    resting[order->id] = NULL;
    resting_count--;
    Side *side = order->side;
    int index = locate(order), place = 0;
    Level *level = &side->items[index];
    Order **queue = level->orders.items;
    while (queue[place] != order)
        place++;
    memmove(queue + place, queue + place + 1, (--level->orders.count - place) * sizeof *queue);
    if (level->orders.count == 0) {
        free(queue);
        memmove(level, level + 1, (--side->count - index) * sizeof *level);
    }
    free(order);
}

static void settle(Order *order, int quantity, int price) {
    Account *account = table_get(&accounts, order->trader);
    long bought = order->sign * quantity;
    order->left -= quantity;
    account->shares += bought;
    account->cash -= bought * price;
}

static void trade(Book *book, Order *maker, Order *order) {
    int quantity = maker->left < order->left ? maker->left : order->left;
    settle(maker, quantity, maker->price);
    settle(order, quantity, maker->price);
    book->last = maker->price;
    book->volume += quantity;
    book->trades++;
    if (maker->left == 0)
        withdraw(maker);
}

static void rest(Order *order) {
    resting[order->id] = order;
    resting_count++;
    Side *side = order->side;
    int index = locate(order);
    if (index == side->count || side->items[index].price != order->price) {
        PUSH(*side, (Level){0});
        Level *level = &side->items[index];
        memmove(level + 1, level, (side->count - 1 - index) * sizeof *level);
        *level = (Level){order->price};
    }
    PUSH(side->items[index].orders, order);
}

static void submit(Book *book, Order *order) {
    Side *opposite = order->sign > 0 ? &book->asks : &book->bids;
    while (opposite->count > 0) {
        Level *level = &opposite->items[opposite->count - 1];
        if ((order->price - level->price) * order->sign < 0)
            break;
        trade(book, level->orders.items[0], order);
        if (order->left == 0) {
            free(order);
            return;
        }
    }
    rest(order);
}

int main(void) {
    int size = read_size(), expired = 0;
    resting = calloc(size, sizeof *resting);
    for (int i = 0; i < COUNT(all_books); i++)
        table_bind(&books, all_books[i].symbol)->value = &all_books[i];
    for (int i = 0; i < COUNT(all_accounts); i++)
        table_bind(&accounts, all_accounts[i].name)->value = &all_accounts[i];
    for (int id = 0; id < size; id++) {
        Book *book = table_get(&books, all_books[random_below(COUNT(all_books))].symbol);
        book->fair += random_below(3) - 1;
        if (book->fair < 100)
            book->fair = 100;
        submit(book, new_order(book, id));
        if (id >= LIFETIME && resting[id - LIFETIME]) {
            expired++;
            withdraw(resting[id - LIFETIME]);
        }
    }
    for (const Book *book = all_books; book < all_books + COUNT(all_books); book++)
        printf("%s %d trades of %ld shares, last at %.2f with levels %d %d\n", book->symbol,
               book->trades, book->volume, book->last / 100.0, book->bids.count, book->asks.count);
    for (const Account *each = all_accounts; each < all_accounts + COUNT(all_accounts); each++)
        printf("%s cash %ld shares %ld\n", each->name, each->cash, each->shares);
    printf("%d resting, %d expired\n", resting_count, expired);
}
