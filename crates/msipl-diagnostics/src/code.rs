//! The list of diagnostic codes.

use std::fmt;

macro_rules! codes {
    ($($variant:ident = $name:literal $(lint $default:ident)?,)*) => {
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

codes! {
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
    UnreachableCode = "unreachable-code" lint ON,
    UnusedVariable = "unused-variable" lint ON,
    UnusedLabel = "unused-label" lint ON,
    UnusedFunction = "unused-function" lint ON,
    UnusedImport = "unused-import" lint ON,
    DeadStore = "dead-store" lint ON,
    EndlessLoop = "endless-loop" lint ON,
    ConstantCondition = "constant-condition" lint ON,
    VarInLoop = "var-in-loop" lint ON,
    SkippedVar = "skipped-var" lint ON,
    RoundedDivision = "rounded-division" lint ON,
    OutputNeverCleared = "output-never-cleared" lint ON,
    CertainError = "certain-error" lint ON,
    NeedlessJump = "needless-jump" lint ON,
    SelfAssignment = "self-assignment" lint ON,
    CharShadowsVariable = "char-shadows-variable" lint ON,
    StaleReading = "stale-reading" lint ON,
    XorAsPower = "xor-as-power" lint ON,
    FractionalWait = "fractional-wait" lint ON,
    ChainedComparison = "chained-comparison" lint ON,
    MaskPrecedence = "mask-precedence" lint ON,
    PointlessTest = "pointless-test" lint ON,
    CoveredBranch = "covered-branch" lint ON,
    OffByOne = "off-by-one" lint ON,
    RunawayCounter = "runaway-counter" lint ON,
    MissingBreak = "missing-break" lint ON,
    MisleadingIndentation = "misleading-indentation" lint ON,
    HiddenVariable = "hidden-variable" lint ON,
    LostFraction = "lost-fraction" lint ON,
    ControlOutOfRange = "control-out-of-range" lint ON,
    DegreesAsRadians = "degrees-as-radians" lint ON,
    SwappedBounds = "swapped-bounds" lint ON,
    EndlessRecursion = "endless-recursion" lint ON,
    RepeatedSpawn = "repeated-spawn" lint ON,
    MissingYield = "missing-yield" lint ON,
    UncheckedInput = "unchecked-input" lint OFF,
    FloatEquality = "float-equality" lint OFF,
    CouldBeConstant = "could-be-constant" lint OFF,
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
