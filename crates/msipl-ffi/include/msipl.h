/*
 * The C interface to msipl. docs/bindings.md is the guide.
 *
 * Every function that can fail returns MSIPL_OK or an error code, and then leaves its outputs alone.
 * Strings are UTF-8 and end with a zero byte. No pointer is kept after a call returns, except callbacks and
 * their `user`. A pointer that a callback gets is good until it returns. A handle of 0 is null.
 *
 * No later release changes a function, or a struct that the caller fills in: what is new gets new ones. A struct
 * that a callback is lent may gain fields at its end.
 */

#ifndef MSIPL_H
#define MSIPL_H

/* Made by cbindgen. MSIPL_WRITE_HEADER=1 cargo test -p msipl-ffi makes it again. */

#include <stddef.h>
#include <stdint.h>

// Rises with each release that adds a function. A library serves every header up to its own.
#define MSIPL_VERSION 2

// `MSIPL_OK`, or why a call failed. Later releases may add codes.
typedef int32_t MsiplStatus;

// Ships, parts and processors that share frames and chat. One thread at a time may use it.
typedef uint64_t MsiplMachine;

// A processor of one machine, and of any that is loaded from its saves.
typedef uint64_t MsiplProcessor;

// A chat message.
typedef struct MsiplMessage {
  // The processor that wrote the message, or that did not get it.
  MsiplProcessor processor;
  // The text. It may hold any character, zero too, so escape it for where it is shown. A zero byte follows it.
  const char *text;
  // The text's length in bytes.
  size_t length;
  // The ships that `filter_out` named, each followed by a line feed. Empty means everyone.
  const char *recipients;
  // The ship or the person that sent one which was refused. Otherwise it is empty.
  const char *sender;
} MsiplMessage;

// An error or a warning. The strings may quote a script, so escape them for where they are shown.
typedef struct MsiplDiagnostic {
  // A name such as `undefined-name`, which never changes.
  const char *code;
  // What is wrong.
  const char *message;
  // What to do about it. It may be empty.
  const char *help;
  // The script's name, or an imported file's.
  const char *file;
  // The line, counted from 1.
  uint32_t line;
  // The column, counted in characters from 1.
  uint32_t column;
  // The line of the place just after the words that are wrong.
  uint32_t end_line;
  // The column of that place.
  uint32_t end_column;
  // 1 for an error, and 0 for a warning.
  uint32_t is_error;
} MsiplDiagnostic;

// The functions that a machine calls. Each may be null. They are called on the thread that called the machine, and
// must return to it. Inside `message` and `refused` the machine is busy.
typedef struct MsiplCallbacks {
  // A pointer that is passed to each callback.
  void *user;
  // A script has written a message.
  void (*message)(void *user, const struct MsiplMessage *message);
  // A run-time error has switched a processor off. It is told once the frame is over, and may call the machine.
  void (*failure)(void *user, MsiplProcessor processor, const struct MsiplDiagnostic *error);
  // A message was dropped, since an inbox held 1,024 or it is longer than the input stream.
  void (*refused)(void *user, const struct MsiplMessage *message);
} MsiplCallbacks;

// A script's text, or that of a file which it may import.
typedef struct MsiplFile {
  // The file's name in diagnostics. Imports are relative to it, with `/` between folders.
  const char *name;
  // The contents, in UTF-8 or as a file is saved: UTF-16 with its mark, or Windows-1251.
  const char *bytes;
  // The number of bytes.
  size_t length;
} MsiplFile;

// One of `MSIPL_ROLE_READING` to `MSIPL_ROLE_METHOD`.
typedef uint32_t MsiplRole;

// One of `MSIPL_TYPE_VOID` to `MSIPL_TYPE_PART`.
typedef uint32_t MsiplType;

// A part of one machine, and of any that is loaded from its saves.
typedef uint64_t MsiplPart;

// A value of any type. Only the field that `kind` names counts. A value is converted as a script's store converts
// it.
typedef struct MsiplValue {
  // The value's type.
  MsiplType kind;
  // An int, or 0 or 1 for a bool.
  int64_t integer;
  // A float.
  double real;
  // A part, or 0 for an empty one.
  MsiplPart part;
} MsiplValue;

// A script's call of a method.
typedef struct MsiplCall {
  // The processor that calls the method.
  MsiplProcessor processor;
  // The part that it is called on, which has the component.
  MsiplPart part;
  // The arguments. They have the declared number and types, and no part among them is empty.
  const struct MsiplValue *arguments;
  // The number of arguments.
  size_t argument_count;
} MsiplCall;

// Carries out a method. It stores any result and returns null, or else returns the reason why not, which stops
// that processor with `bad-argument`. The reason must last until the next callback, or the end of `msipl_step`. Of
// this machine's functions it may call only `msipl_property`, `msipl_get`, `msipl_set`, `msipl_blame_host` and
// `msipl_machine_free`.
typedef const char *(*MsiplMethod)(void *user, const struct MsiplCall *call, struct MsiplValue *result);

// A property or a method. Fields that its role does not use are not read.
typedef struct MsiplMember {
  // The name, as scripts write it.
  const char *name;
  // The kind of member.
  MsiplRole role;
  // The type of a reading or a setting, or of a method's result.
  MsiplType kind;
  // The least value of a control.
  double low;
  // The greatest value of a control.
  double high;
  // The types of a method's parameters.
  const MsiplType *parameters;
  // The number of parameters.
  size_t parameter_count;
  // The function that carries out a method. If it is null, a call of the method is a run-time error.
  MsiplMethod callback;
  // A pointer that is passed to `callback`.
  void *user;
} MsiplMember;

// Something that a part can be. Give the same one to `msipl_compile` and to `msipl_declare`.
typedef struct MsiplComponent {
  // The name, as scripts write it.
  const char *name;
  // The component's properties and methods.
  const struct MsiplMember *members;
  // The number of members.
  size_t member_count;
} MsiplComponent;

// A name under which a script will be given a part.
typedef struct MsiplSocket {
  // The name, as the script writes it. It may be `this`.
  const char *name;
  // The part's components, with spaces between, so that a wrong member is a compile error. With null it
  // is found out when the line runs.
  const char *components;
} MsiplSocket;

// Where a script will run. All zeros is a good start.
typedef struct MsiplOptions {
  // The host's components.
  const struct MsiplComponent *components;
  // The number of components.
  size_t component_count;
  // The only parts that the script can name.
  const struct MsiplSocket *sockets;
  // The number of sockets.
  size_t socket_count;
  // The only files that the script can import, besides the catalogue.
  const struct MsiplFile *imports;
  // The number of files in `imports`.
  size_t import_count;
  // The most text that the script may have with its imports, or 0 for the language's limit. With one, a name has
  // at most 100 characters.
  size_t source_bytes;
  // A tag such as `ru-RU` for the language of diagnostics, or null for English.
  const char *locale;
  // A callback that is told each error and warning, in order. It may be null.
  void (*diagnostic)(void *user, const struct MsiplDiagnostic *diagnostic);
  // A pointer that is passed to `diagnostic`.
  void *user;
} MsiplOptions;

// A compiled script. Any number of processors, machines and threads may share it.
typedef uint64_t MsiplScript;

// What one processor may use. A number above the language's limit means that limit, and 0 means none
// at all, so start from `msipl_limits_default` or `msipl_limits_for_strangers`.
typedef struct MsiplLimits {
  // Calls in progress in one task.
  uint32_t call_depth;
  // Values in arrays and stacks, of 8 bytes each.
  uint32_t values;
  // Characters in each of the console's streams.
  uint32_t stream_characters;
  // Live tasks besides the script itself.
  uint32_t tasks;
  // Operators, arguments, pieces of a message and names of a filter in one instruction.
  uint32_t operations;
} MsiplLimits;

// What a stranger's save may hold. `UINT32_MAX` or a null sets no limit, and 0 allows none.
typedef struct MsiplLoadLimits {
  // The greatest limits of a processor.
  const struct MsiplLimits *limits;
  // The greatest budget of a processor.
  uint32_t budget;
  // How many processors there may be. Each can take memory in proportion to the save's length.
  uint32_t processors;
  // How many addresses all the cells may have. Each takes 9 bytes, however short the save is.
  uint32_t addresses;
} MsiplLoadLimits;

// One of `MSIPL_ENGINE_AUTO` to `MSIPL_ENGINE_JIT`. Only speed differs.
typedef uint32_t MsiplEngine;

// A ship of one machine, and of any that is loaded from its saves.
typedef uint64_t MsiplShip;

// A property of one machine. Find it again after a load.
typedef uint64_t MsiplProperty;

// A part, under the name of one of the script's sockets.
typedef struct MsiplConnection {
  // The socket's name.
  const char *name;
  // The part.
  MsiplPart part;
} MsiplConnection;

// How a processor is to be. Nothing in a script can change it. All zeros is a good start.
typedef struct MsiplSetup {
  // The part that holds the processor, which is its `this`, or 0 for a new one on the first ship.
  MsiplPart part;
  // The connections, one for each socket.
  const struct MsiplConnection *connections;
  // The number of connections.
  size_t connection_count;
  // The limits, or null for the language's own.
  const struct MsiplLimits *limits;
  // Instructions in each frame, or 0 for the game's 100.
  uint32_t budget;
} MsiplSetup;

// One of `MSIPL_STATE_ON` to `MSIPL_STATE_DESTROYED`. Any other also means that the processor is off.
typedef uint32_t MsiplState;

// A property that scripts can only read.
#define MSIPL_ROLE_READING 1

// A property that scripts can write.
#define MSIPL_ROLE_SETTING 2

// A float that scripts can write. It is clamped, and never NaN.
#define MSIPL_ROLE_CONTROL 3

// A method, which a callback carries out.
#define MSIPL_ROLE_METHOD 4

// The ship that a machine starts with. It is called `ship`, and its pilot `pilot`.
#define MSIPL_FIRST_SHIP 1152921504606846976

// Interprets, and compiles what is hot on a thread of its own. It is the default.
#define MSIPL_ENGINE_AUTO 0

// Never compiles.
#define MSIPL_ENGINE_INTERPRETER 1

// Compiles everything. It is for tests.
#define MSIPL_ENGINE_JIT 2

// The processor runs, or waits to.
#define MSIPL_STATE_ON 1

// The script ran `stop`.
#define MSIPL_STATE_STOPPED 2

// The script had a run-time error.
#define MSIPL_STATE_FAILED 3

// The processor's `enabled` is false.
#define MSIPL_STATE_DISABLED 4

// The processor's part was destroyed.
#define MSIPL_STATE_DESTROYED 5

// All is well.
#define MSIPL_OK 0

// A pointer is null, a string is not UTF-8, or a number or a value is out of its range.
#define MSIPL_BAD_ARGUMENT 1

// A handle is null, was freed or destroyed, or was never given.
#define MSIPL_BAD_HANDLE 2

// The machine is in another call: on another thread, or further up this one.
#define MSIPL_BUSY 3

// A fault in msipl. The machine in which it happened can only be freed.
#define MSIPL_PANIC 4

// The script has errors, which the callback for diagnostics has been told.
#define MSIPL_SCRIPT_HAS_ERRORS 5

// A component, a member, a connection or a variable is missing, or is not as it was declared.
#define MSIPL_MISMATCH 6

// A script or a declaration is past the limits, or an inbox is full.
#define MSIPL_PAST_LIMITS 7

// The bytes are no save, or one that is damaged, too new or past the limits.
#define MSIPL_BAD_SAVE 8

// No machine code can be made here.
#define MSIPL_NO_JIT 9

// The part is on a ship that the calling script cannot reach.
#define MSIPL_OUT_OF_REACH 10

// No value, as the result of a method.
#define MSIPL_TYPE_VOID 0

// `int`
#define MSIPL_TYPE_INT 1

// `float`
#define MSIPL_TYPE_FLOAT 2

// `bool`
#define MSIPL_TYPE_BOOL 3

// `part`
#define MSIPL_TYPE_PART 4

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

// The library's `MSIPL_VERSION`.
uint32_t msipl_version(void);

// Replaces a machine's callbacks.
MsiplStatus msipl_set_callbacks(MsiplMachine machine, const struct MsiplCallbacks *callbacks);

// Says that the fault is the game's own. Call it from a method's callback that is about to return a reason. The
// player is then told so, and is not asked to check the arguments. Anywhere else it gives `MSIPL_BAD_HANDLE`.
// Since version 2.
MsiplStatus msipl_blame_host(MsiplMachine machine);

// Compiles a script, on any thread. With errors it gives `MSIPL_SCRIPT_HAS_ERRORS` and no script.
MsiplStatus msipl_compile(const struct MsiplFile *file,
                          const struct MsiplOptions *options,
                          MsiplScript *script);

// Does now, on any thread, what the script's first `msipl_replace_script` would. It takes about as long as compiling.
MsiplStatus msipl_script_prepare_to_replace(MsiplScript script);

// Ends the handle. Processors that run the script go on.
MsiplStatus msipl_script_free(MsiplScript script);

// Lets parts have a component. One that a loaded machine has gets its callbacks back, and is brought up to date:
// it may have gained members or changed its ranges, but no member may change its types or become read-only.
MsiplStatus msipl_declare(MsiplMachine machine,
                          const struct MsiplComponent *component);

// Runs one frame: each processor in turn, up to its budget. Then their messages arrive.
MsiplStatus msipl_step(MsiplMachine machine);

// How many frames have passed.
MsiplStatus msipl_frame(MsiplMachine machine, uint64_t *frame);

// Sets the length of the frames to come.
MsiplStatus msipl_set_frame_length(MsiplMachine machine, double seconds);

// A person says something. It arrives at once, at the processors whose filters take it.
MsiplStatus msipl_say(MsiplMachine machine, const char *sender, const char *text);

// Puts a message straight into a processor's inbox, past its filter. If it is longer than the input stream, the
// script's next `can_read` drops it, and the callback `refused` is told.
MsiplStatus msipl_send(MsiplMachine machine,
                       MsiplProcessor processor,
                       const char *text);

// The language's own limits, to lower some of them.
MsiplStatus msipl_limits_default(struct MsiplLimits *limits);

// The limits that suit scripts which other players wrote.
MsiplStatus msipl_limits_for_strangers(struct MsiplLimits *limits);

// Makes an empty machine whose frames last 1/60 of a second.
MsiplStatus msipl_machine_new(MsiplMachine *machine);

// Ends the handle. A call that is under way finishes first, and may still call back.
MsiplStatus msipl_machine_free(MsiplMachine machine);

// Saves everything. The bytes are the machine's, and are good until it is saved again or freed.
MsiplStatus msipl_machine_save(MsiplMachine machine, const uint8_t **bytes, size_t *length);

// Makes a machine from a save, unless that holds more than `most`, which may be null. Callbacks, the engine, the
// threads and the locale have to be set again, and components declared again.
MsiplStatus msipl_machine_load(const uint8_t *bytes,
                               size_t length,
                               const struct MsiplLoadLimits *most,
                               MsiplMachine *machine);

// A hash of the whole state, for the players of a lockstep game to compare.
MsiplStatus msipl_state_hash(MsiplMachine machine, uint64_t *hash);

// Chooses what runs the frames to come.
MsiplStatus msipl_set_engine(MsiplMachine machine, MsiplEngine engine);

// Steps processors on this many threads, with the same results. Callbacks stay on the calling thread.
MsiplStatus msipl_set_threads(MsiplMachine machine, uint32_t threads);

// Chooses, by a tag such as `ru-RU`, the language of run-time errors and of the reasons why a script is refused.
MsiplStatus msipl_set_locale(MsiplMachine machine,
                             const char *locale);

// Makes a part. `components` has names with spaces between, or is null. A `cell_size` above 0 adds `memory`.
MsiplStatus msipl_add_part(MsiplMachine machine,
                           MsiplShip ship,
                           const char *components,
                           size_t cell_size,
                           MsiplPart *part);

// Empties every reference to a part, and ends the processor in it.
MsiplStatus msipl_destroy_part(MsiplMachine machine, MsiplPart part);

// Finds a property by its names, once, for `msipl_get` and `msipl_set`.
MsiplStatus msipl_property(MsiplMachine machine,
                           const char *component,
                           const char *name,
                           MsiplProperty *property);

// Reads a part's property. Inside a method's callback it reads the parts that the caller can reach.
MsiplStatus msipl_get(MsiplMachine machine, MsiplPart part, MsiplProperty property, struct MsiplValue *value);

// Stores into a part's property, even one that scripts can only read. Inside a method's callback it stores into
// the parts that the caller can reach, but not into `enabled`.
MsiplStatus msipl_set(MsiplMachine machine,
                      MsiplPart part,
                      MsiplProperty property,
                      const struct MsiplValue *value);

// Gives 1 if a part has a component, such as `memory`, and otherwise 0.
MsiplStatus msipl_has_component(MsiplMachine machine, MsiplPart part, const char *component, uint32_t *has);

// Reads an address of a part's `memory`. An empty one gives `MSIPL_TYPE_VOID`.
MsiplStatus msipl_read_cell(MsiplMachine machine, MsiplPart part, size_t address, struct MsiplValue *value);

// Stores into an address of a part's `memory`. `MSIPL_TYPE_VOID` empties it.
MsiplStatus msipl_write_cell(MsiplMachine machine,
                             MsiplPart part,
                             size_t address,
                             const struct MsiplValue *value);

// Makes a processor that starts `script` in the next frame.
MsiplStatus msipl_add_processor(MsiplMachine machine,
                                MsiplScript script,
                                const struct MsiplSetup *setup,
                                MsiplProcessor *processor);

// Starts another script in a processor, and keeps the top-level variables whose name and type match. It gets
// the parts that are listed, and under other names those that the old one had. A refusal leaves the old one running.
MsiplStatus msipl_replace_script(MsiplMachine machine,
                                 MsiplProcessor processor,
                                 MsiplScript script,
                                 const struct MsiplConnection *new_connections,
                                 size_t connection_count);

// Starts a processor's script from its first line in the next frame, with new variables and an empty inbox.
MsiplStatus msipl_restart(MsiplMachine machine, MsiplProcessor processor);

// Counts the processors, and stores as many as `room` allows, in the order in which they run.
MsiplStatus msipl_processors(MsiplMachine machine, MsiplProcessor *processors, size_t room, size_t *count);

// The part that holds a processor. Destroying it ends the processor.
MsiplStatus msipl_processor_part(MsiplMachine machine, MsiplProcessor processor, MsiplPart *part);

// Tells the error that has switched a processor off, if one has, even before a save.
MsiplStatus msipl_processor_failure(MsiplMachine machine,
                                    MsiplProcessor processor,
                                    void (*tell)(void *user, const struct MsiplDiagnostic *error),
                                    void *user);

// A processor's state, and the instructions that it ran in the last frame, for which `budget_used` may be null.
MsiplStatus msipl_processor_state(MsiplMachine machine,
                                  MsiplProcessor processor,
                                  MsiplState *state,
                                  uint32_t *budget_used);

// Reads a top-level variable that is no array or task.
MsiplStatus msipl_variable(MsiplMachine machine,
                           MsiplProcessor processor,
                           const char *name,
                           struct MsiplValue *value);

// Makes a ship. Its processors speak under `name`, and at first hear only `pilot`.
MsiplStatus msipl_add_ship(MsiplMachine machine, const char *name, const char *pilot, MsiplShip *ship);

// Gives a ship another name and pilot.
MsiplStatus msipl_rename_ship(MsiplMachine machine, MsiplShip ship, const char *name, const char *pilot);

// Destroys a ship, other than the first, with all its parts.
MsiplStatus msipl_destroy_ship(MsiplMachine machine, MsiplShip ship);

// The ship that a part is on.
MsiplStatus msipl_part_ship(MsiplMachine machine, MsiplPart part, MsiplShip *ship);

// Why the last call that failed on this thread did so. It is never null, and is good until the next failure.
const char *msipl_last_error(void);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* MSIPL_H */
