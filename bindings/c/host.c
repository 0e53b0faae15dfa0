// A game in C: a hopper with a thruster of the host's own climbs to 10 m and hovers there.
// It is also the test of the C interface, and exits with 1 at the first thing that is wrong.

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "msipl.h"

#define COUNT(array) (sizeof(array) / sizeof((array)[0]))
#define EXPECT(condition) expect(condition, #condition, __LINE__)
#define TRY(call) EXPECT((call) == MSIPL_OK)

static void expect(int holds, const char *what, int line) {
    if (!holds) {
        fprintf(stderr, "host.c:%d: not so: %s\nThe last error: %s\n", line, what, msipl_last_error());
        exit(1);
    }
}

static const char AUTOPILOT[] =
    "import \"gains.msipl\";\n"
    "int goal;\n"
    "if (console.can_read()) { console.read(); goal = console.pop_int(); print(\"Climbing to \", goal); }\n"
    "jet.throttle = 0.5 + GAIN * (jet.below(goal) - jet.speed * 2);\n"
    "yield;\n";
static const char GAINS[] = "const float GAIN = 0.05;";

typedef struct Game {
    MsiplMachine machine;
    MsiplPart jet;
    MsiplProperty throttle, speed_property;
    double height, speed;
    char heard[128];
} Game;

static const char *below(void *user, const MsiplCall *call, MsiplValue *result) {
    const Game *game = user;
    MsiplValue speed;
    TRY(msipl_get(game->machine, call->part, game->speed_property, &speed));
    EXPECT(speed.real == game->speed && msipl_step(game->machine) == MSIPL_BUSY);
    if (call->arguments[0].real > 100) {
        return "too high";
    }
    *result = (MsiplValue){.kind = MSIPL_TYPE_FLOAT, .real = call->arguments[0].real - game->height};
    return NULL;
}

static void on_message(void *user, const MsiplMessage *message) {
    Game *game = user;
    snprintf(game->heard, sizeof game->heard, "%.*s", (int)message->length, message->text);
}

static void on_diagnostic(void *user, const MsiplDiagnostic *it) {
    Game *game = user;
    snprintf(game->heard, sizeof game->heard, "%s:%u:%u %s: %s", it->file, (unsigned)it->line,
             (unsigned)it->column, it->code, it->message);
}

static void on_failure(void *user, MsiplProcessor processor, const MsiplDiagnostic *error) {
    const Game *game = user;
    MsiplState state;
    TRY(msipl_processor_state(game->machine, processor, &state, NULL));
    EXPECT(state == MSIPL_STATE_FAILED);
    on_diagnostic(user, error);
}

static MsiplComponent thruster(Game *game, MsiplMember members[3]) {
    static const MsiplType HEIGHT[] = {MSIPL_TYPE_FLOAT};
    members[0] = (MsiplMember){.name = "throttle", .role = MSIPL_ROLE_CONTROL, .low = 0, .high = 1};
    members[1] = (MsiplMember){.name = "speed", .role = MSIPL_ROLE_READING, .kind = MSIPL_TYPE_FLOAT};
    members[2] = (MsiplMember){.name = "below", .role = MSIPL_ROLE_METHOD, .kind = MSIPL_TYPE_FLOAT,
                               .parameters = HEIGHT, .parameter_count = 1, .callback = below, .user = game};
    return (MsiplComponent){"thruster", members, 3};
}

static MsiplStatus compile(Game *game, const char *text, MsiplScript *script) {
    MsiplMember members[3];
    const MsiplComponent component = thruster(game, members);
    const MsiplSocket sockets[] = {{"jet", "thruster"}};
    const MsiplFile file = {"hopper.msipl", text, strlen(text)}, gains = {"gains.msipl", GAINS, strlen(GAINS)};
    const MsiplOptions options = {.components = &component, .component_count = 1, .sockets = sockets,
                                  .socket_count = COUNT(sockets), .imports = &gains, .import_count = 1,
                                  .source_bytes = 1 << 16, .diagnostic = on_diagnostic, .user = game};
    return msipl_compile(&file, &options, script);
}

// For a new machine and a loaded one alike.
static void take_over(Game *game) {
    MsiplMember members[3];
    const MsiplComponent component = thruster(game, members);
    TRY(msipl_declare(game->machine, &component));
    TRY(msipl_set_callbacks(game->machine, &(MsiplCallbacks){game, on_message, on_failure, NULL}));
    TRY(msipl_property(game->machine, "thruster", "throttle", &game->throttle));
    TRY(msipl_property(game->machine, "thruster", "speed", &game->speed_property));
}

static MsiplProcessor build_hopper(Game *game) {
    MsiplShip ship;
    MsiplPart cpu;
    MsiplScript script;
    MsiplLimits limits;
    MsiplProcessor processor;
    TRY(msipl_machine_new(&game->machine));
    take_over(game);
    TRY(msipl_add_ship(game->machine, "hopper", "ada", &ship));
    TRY(msipl_add_part(game->machine, ship, "thruster", 0, &game->jet));
    TRY(msipl_add_part(game->machine, ship, NULL, 0, &cpu));
    TRY(compile(game, AUTOPILOT, &script));
    TRY(msipl_limits_for_strangers(&limits));
    const MsiplConnection jet = {"jet", game->jet};
    const MsiplSetup setup = {.part = cpu, .connections = &jet, .connection_count = 1, .limits = &limits};
    TRY(msipl_add_processor(game->machine, script, &setup, &processor));
    TRY(msipl_script_free(script));
    EXPECT(msipl_replace_script(game->machine, processor, script, NULL, 0) == MSIPL_BAD_HANDLE);
    return processor;
}

static uint64_t fly(Game *game, int frames) {
    uint64_t hash;
    for (int frame = 0; frame < frames; frame++) {
        MsiplValue throttle, speed = {.kind = MSIPL_TYPE_FLOAT, .real = game->speed};
        TRY(msipl_set(game->machine, game->jet, game->speed_property, &speed));
        TRY(msipl_step(game->machine));
        TRY(msipl_get(game->machine, game->jet, game->throttle, &throttle));
        game->speed += (20 * throttle.real - 10) / 60;
        game->height += game->speed / 60;
    }
    TRY(msipl_state_hash(game->machine, &hash));
    return hash;
}

static void fly_on_from_a_save(Game *game) {
    const uint8_t *bytes;
    size_t length;
    Game copy = *game;
    TRY(msipl_machine_save(game->machine, &bytes, &length));
    EXPECT(msipl_machine_load(bytes, length - 1, NULL, &copy.machine) == MSIPL_BAD_SAVE);
    EXPECT(strstr(msipl_last_error(), "cut short") != NULL);
    EXPECT(msipl_machine_load(bytes, length, &(MsiplLoadLimits){NULL, 99, 1, 0}, &copy.machine) == MSIPL_BAD_SAVE);
    TRY(msipl_machine_load(bytes, length, &(MsiplLoadLimits){NULL, 100, 1, 0}, &copy.machine));
    take_over(&copy);
    const MsiplStatus compiles = msipl_set_engine(copy.machine, MSIPL_ENGINE_JIT);
    EXPECT(compiles == MSIPL_OK || compiles == MSIPL_NO_JIT);
    EXPECT(fly(&copy, 600) == fly(game, 600) && copy.height == game->height);
    TRY(msipl_machine_free(copy.machine));
}

static void fail_and_mend(Game *game, MsiplProcessor processor) {
    MsiplScript script = 0;
    MsiplState state;
    uint32_t used;
    TRY(msipl_send(game->machine, processor, "500"));
    fly(game, 1);
    TRY(msipl_processor_state(game->machine, processor, &state, &used));
    EXPECT(state == MSIPL_STATE_FAILED && strstr(game->heard, "hopper.msipl:4:") && strstr(game->heard, "too high"));
    game->heard[0] = '\0';
    TRY(msipl_processor_failure(game->machine, processor, on_diagnostic, game));
    EXPECT(strstr(game->heard, "too high") != NULL);

    EXPECT(compile(game, "\njet.trottle = 1;", &script) == MSIPL_SCRIPT_HAS_ERRORS && script == 0);
    EXPECT(strstr(game->heard, "hopper.msipl:2:5") != NULL);
    EXPECT(compile(game, "import \"host.msipl\";", &script) == MSIPL_SCRIPT_HAS_ERRORS);
    TRY(compile(game, "int goal; print(\"Цель: \", goal); yield;", &script));
    TRY(msipl_replace_script(game->machine, processor, script, NULL, 0));
    TRY(msipl_script_free(script));
    fly(game, 1);
    EXPECT(strcmp(game->heard, "Цель: 500") == 0);
}

static void misuse(const Game *game, MsiplProcessor processor) {
    const MsiplMachine machine = game->machine;
    MsiplValue value;
    MsiplPart part;
    EXPECT(msipl_machine_new(NULL) == MSIPL_BAD_ARGUMENT);
    EXPECT(msipl_compile(NULL, NULL, NULL) == MSIPL_BAD_ARGUMENT);
    EXPECT(msipl_declare(machine, &(MsiplComponent){"odd", NULL, 2}) == MSIPL_BAD_ARGUMENT);
    EXPECT(msipl_say(machine, "ada", "\xff") == MSIPL_BAD_ARGUMENT);
    EXPECT(msipl_set(machine, game->jet, game->throttle, &(MsiplValue){.kind = 9}) == MSIPL_BAD_ARGUMENT);
    EXPECT(msipl_blame_host(machine) == MSIPL_BAD_HANDLE);
    EXPECT(msipl_add_part(machine, MSIPL_FIRST_SHIP, "warp", 0, &part) == MSIPL_MISMATCH);
    EXPECT(msipl_variable(machine, processor, "none", &value) == MSIPL_MISMATCH);
    EXPECT(msipl_get(machine, game->jet, 0, &value) == MSIPL_BAD_HANDLE);
    EXPECT(msipl_get(machine, game->jet, MSIPL_FIRST_SHIP, &value) == MSIPL_BAD_HANDLE);
    EXPECT(msipl_send(machine, MSIPL_FIRST_SHIP, "hello") == MSIPL_BAD_HANDLE);
    EXPECT(msipl_add_part(machine, processor, NULL, 0, &part) == MSIPL_BAD_HANDLE);
    EXPECT(msipl_declare(machine, &(MsiplComponent){"two words", NULL, 0}) == MSIPL_BAD_ARGUMENT);
    EXPECT(msipl_add_part(machine, 0, NULL, 0, &part) == MSIPL_BAD_HANDLE);
    EXPECT(msipl_send(machine, 0, "hello") == MSIPL_BAD_HANDLE);
    EXPECT(msipl_step(0) == MSIPL_BAD_HANDLE && msipl_script_free(machine) == MSIPL_BAD_HANDLE);
    TRY(msipl_destroy_part(machine, game->jet));
    EXPECT(msipl_get(machine, game->jet, game->throttle, &value) == MSIPL_BAD_HANDLE);
    EXPECT(msipl_destroy_part(machine, 0) == MSIPL_BAD_HANDLE);
    TRY(msipl_machine_free(machine));
    EXPECT(msipl_step(machine) == MSIPL_BAD_HANDLE && msipl_machine_free(machine) == MSIPL_BAD_HANDLE);
}

int main(void) {
    Game game = {0};
    EXPECT(msipl_version() >= MSIPL_VERSION);
    const MsiplProcessor processor = build_hopper(&game);
    TRY(msipl_say(game.machine, "ada", "10"));
    fly(&game, 60);
    EXPECT(strcmp(game.heard, "Climbing to 10") == 0);
    fly_on_from_a_save(&game);
    EXPECT(fabs(game.height - 10) < 0.01);
    printf("Hovering at %.2f m\n", game.height);
    fail_and_mend(&game, processor);
    misuse(&game, processor);
    return 0;
}
