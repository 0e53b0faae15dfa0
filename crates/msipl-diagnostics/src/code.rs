//! The list of diagnostic codes.

use std::fmt;

/// Defines [`Code`] and its tables from the list in `list_codes!`.
macro_rules! define_codes {
    ($($variant:ident = $name:literal $(lint $default:ident $(in $module:ident)?)?,)*) => {
        /// The kind of a diagnostic. Its name never changes, and `msipl explain` takes it.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[non_exhaustive]
        pub enum Code {
            $(#[doc = concat!("`", $name, "`")] $variant,)*
        }

        impl Code {
            /// Every code.
            pub const ALL: &[Self] = &[$(Self::$variant,)*];

            /// The name, such as `undefined-name`.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)*
                }
            }
        }

        /// Every lint, and whether it is on by default.
        pub(crate) const LINTS: &[(Code, bool)] = &[$($((Code::$variant, $default),)?)*];
    };
}

const ON: bool = true;
const OFF: bool = false;

/// Passes the list of all codes to the macro `$receiver`.
///
/// A lint's line says whether it is on by default. After `in` comes the module of `msipl_ir::lints` that checks it:
/// that crate builds its table of checks from this list, so a lint is listed only here.
#[macro_export]
macro_rules! list_codes {
    ($receiver:ident) => {
        $receiver! {
            // Compiling.
            Syntax = "syntax",
            UndefinedName = "undefined-name",
            DuplicateName = "duplicate-name",
            ReadOnly = "read-only",
            TypeMismatch = "type-mismatch",
            UnknownFunction = "unknown-function",
            UnknownMember = "unknown-member",
            ArgumentCount = "argument-count",
            MissingReturn = "missing-return",
            BadJump = "bad-jump",
            NotConstant = "not-constant",
            BadImport = "bad-import",
            BadDirective = "bad-directive",
            MissingConnection = "missing-connection",
            BadIl = "bad-il",
            BadWorld = "bad-world",
            UnknownKey = "unknown-key",
            Encoding = "encoding",
            Limit = "limit",
            TooManyDiagnostics = "too-many-diagnostics",
            // Warnings.
            UnknownDirective = "unknown-directive",
            LegacyEncoding = "legacy-encoding",
            DecimalComma = "decimal-comma",
            StraySemicolon = "stray-semicolon",
            LateEvent = "late-event",
            // Lints.
            UnreachableCode = "unreachable-code" lint ON in unreachable_code,
            UnusedVariable = "unused-variable" lint ON in unused_variable,
            UnusedLabel = "unused-label" lint ON in unused_label,
            UnusedFunction = "unused-function" lint ON in unused_function,
            UnusedImport = "unused-import" lint ON in unused_import,
            DeadStore = "dead-store" lint ON in dead_store,
            EndlessLoop = "endless-loop" lint ON in endless_loop,
            ConstantCondition = "constant-condition" lint ON in constant_condition,
            VarInLoop = "var-in-loop" lint ON in var_in_loop,
            SkippedVar = "skipped-var" lint ON in skipped_var,
            RoundedDivision = "rounded-division" lint ON in rounded_division,
            OutputNeverCleared = "output-never-cleared" lint ON in output_never_cleared,
            CertainError = "certain-error" lint ON in certain_error,
            NeedlessJump = "needless-jump" lint ON in needless_jump,
            SelfAssignment = "self-assignment" lint ON in self_assignment,
            CharShadowsVariable = "char-shadows-variable" lint ON in char_shadows_variable,
            StaleReading = "stale-reading" lint ON in stale_reading,
            XorAsPower = "xor-as-power" lint ON in xor_as_power,
            FractionalWait = "fractional-wait" lint ON in fractional_wait,
            ChainedComparison = "chained-comparison" lint ON in chained_comparison,
            MaskPrecedence = "mask-precedence" lint ON in mask_precedence,
            PointlessTest = "pointless-test" lint ON in pointless_test,
            CoveredBranch = "covered-branch" lint ON in covered_branch,
            OffByOne = "off-by-one" lint ON in off_by_one,
            RunawayCounter = "runaway-counter" lint ON in runaway_counter,
            MissingBreak = "missing-break" lint ON in missing_break,
            MisleadingIndentation = "misleading-indentation" lint ON in misleading_indentation,
            HiddenVariable = "hidden-variable" lint ON in hidden_variable,
            LostFraction = "lost-fraction" lint ON in lost_fraction,
            ControlOutOfRange = "control-out-of-range" lint ON in control_out_of_range,
            DegreesAsRadians = "degrees-as-radians" lint ON in degrees_as_radians,
            SwappedBounds = "swapped-bounds" lint ON in swapped_bounds,
            EndlessRecursion = "endless-recursion" lint ON in endless_recursion,
            RepeatedSpawn = "repeated-spawn" lint ON in repeated_spawn,
            MissingYield = "missing-yield" lint ON in missing_yield,
            UncheckedInput = "unchecked-input" lint OFF in unchecked_input,
            FloatEquality = "float-equality" lint OFF in float_equality,
            CouldBeConstant = "could-be-constant" lint OFF in could_be_constant,
            NotInGame = "not-in-game" lint OFF,
            UnusedAllow = "unused-allow" lint ON,
            // Lints of worlds.
            NoFuel = "no-fuel" lint ON,
            NoAntenna = "no-antenna" lint ON,
            // Game text.
            NotExpressible = "not-expressible",
            MayDiffer = "may-differ",
            CannotRun = "cannot-run",
            InstructionCount = "instruction-count",
            // What a command has done.
            PartLost = "part-lost",
            FlightSummary = "flight-summary",
            Reformatted = "reformatted",
            // Running.
            Overflow = "overflow",
            DivisionByZero = "division-by-zero",
            BadConversion = "bad-conversion",
            BadArgument = "bad-argument",
            BadAddress = "bad-address",
            BadIndex = "bad-index",
            BadCharacter = "bad-character",
            NoPart = "no-part",
            NoComponent = "no-component",
            NoMessage = "no-message",
            NothingToPop = "nothing-to-pop",
            StreamFull = "stream-full",
            StackOverflow = "stack-overflow",
            OutOfMemory = "out-of-memory",
            OutOfReach = "out-of-reach",
            TooManyTasks = "too-many-tasks",
            Deadlock = "deadlock",
            // Testing.
            UnmetExpectation = "unmet-expectation",
        }
    };
}

list_codes!(define_codes);

impl Code {
    /// The code that has this name.
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|code| code.name() == name)
    }
}

impl fmt::Display for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
