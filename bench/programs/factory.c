#include "toolbox.h"

typedef struct Job {
    const char *const *route; // ends in NULL
    int step, born, queued;
    struct Job *behind;
} Job;

typedef struct {
    const char *name;
    int idle, mean;
    long busy, waited;
    int length, longest;
    Job *first, *last;
} Station;

typedef struct {
    int time, number;
    void (*action)(Job *);
    Job *job;
} Event;

static Station all_stations[] = {
    {"saw", 2, 17}, {"lathe", 3, 50}, {"drill", 2, 24}, {"paint", 4, 52}, {"inspect", 1, 8}};
static const char *const routes[][6] = {{"saw", "lathe", "paint", "inspect"},
                                        {"saw", "drill", "inspect"},
                                        {"saw", "lathe", "drill", "paint", "inspect"},
                                        {"drill", "paint", "inspect"}};

static Table stations;
static ARRAY(Event) agenda;
static ARRAY(int) histogram;
static int remaining, now, scheduled, finished;
static long total_time;

static bool sooner(int i, int j) {
    const Event *a = &agenda.items[i], *b = &agenda.items[j];
    return a->time == b->time ? a->number < b->number : a->time < b->time;
}

static void exchange(int i, int j) {
    Event event = agenda.items[i];
    agenda.items[i] = agenda.items[j];
    agenda.items[j] = event;
}

static void schedule(int delay, void (*action)(Job *), Job *job) {
    PUSH(agenda, (Event){now + delay, ++scheduled, action, job});
    for (int i = agenda.count - 1; i > 0 && sooner(i, (i - 1) / 2); i = (i - 1) / 2)
        exchange(i, (i - 1) / 2);
}

static Event earliest(void) {
    exchange(0, --agenda.count);
    for (int i = 0, j; (j = 2 * i + 1) < agenda.count; i = j) {
        if (j + 1 < agenda.count && !sooner(j, j + 1))
            j++;
        if (sooner(i, j))
            break;
        exchange(i, j);
    }
    return agenda.items[agenda.count];
}

static void complete(Job *job);

static void dispatch(Station *station) {
    if (station->idle == 0 || station->length == 0)
        return;
    Job *job = station->first;
    station->first = job->behind;
    station->length--;
    station->idle--;
    station->waited += now - job->queued;
    int duration = random_below(2 * station->mean) + 1;
    station->busy += duration;
    schedule(duration, complete, job);
}

static void enqueue(Job *job) {
    Station *station = table_get(&stations, job->route[job->step]);
    job->queued = now;
    *(station->length++ ? &station->last->behind : &station->first) = job;
    station->last = job;
    if (station->length > station->longest)
        station->longest = station->length;
    dispatch(station);
}

static void arrive(Job *job) {
    job = malloc(sizeof *job);
    *job = (Job){routes[random_below(COUNT(routes))], 0, now};
    enqueue(job);
    if (--remaining > 0)
        schedule(random_below(23), arrive, NULL);
}

static void complete(Job *job) {
    Station *station = table_get(&stations, job->route[job->step++]);
    station->idle++;
    dispatch(station);
    if (!job->route[job->step] && random_below(20) == 0)
        job->step = 1;
    if (job->route[job->step]) {
        enqueue(job);
        return;
    }
    int time = now - job->born;
    finished++;
    total_time += time;
    while (histogram.count <= time / 200)
        PUSH(histogram, 0);
    histogram.items[time / 200]++;
    free(job);
}

int main(void) {
    remaining = read_size();
    for (int i = 0; i < COUNT(all_stations); i++)
        table_bind(&stations, all_stations[i].name)->value = &all_stations[i];
    schedule(0, arrive, NULL);
    while (agenda.count > 0) {
        Event event = earliest();
        now = event.time;
        event.action(event.job);
    }
    printf("%d jobs by %d, taking %ld\n", finished, now, total_time);
    for (const Station *each = all_stations; each < all_stations + COUNT(all_stations); each++)
        printf("%s: busy %ld waited %ld longest queue %d\n", each->name, each->busy, each->waited,
               each->longest);
    for (int i = 0; i < histogram.count; i++)
        if (histogram.items[i])
            printf("%d %d\n", i * 200, histogram.items[i]);
}
