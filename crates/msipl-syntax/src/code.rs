use std::fmt;

macro_rules! codes {
    ($($variant:ident = $name:literal,)*) => {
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
    };
}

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
    UnreachableCode = "unreachable-code",
    UnusedVariable = "unused-variable",
    UnusedLabel = "unused-label",
    UnusedFunction = "unused-function",
    UnusedImport = "unused-import",
    DeadStore = "dead-store",
    EndlessLoop = "endless-loop",
    ConstantCondition = "constant-condition",
    VarInLoop = "var-in-loop",
    SkippedVar = "skipped-var",
    RoundedDivision = "rounded-division",
    OutputNeverCleared = "output-never-cleared",
    CertainError = "certain-error",
    NeedlessJump = "needless-jump",
    SelfAssignment = "self-assignment",
    CharShadowsVariable = "char-shadows-variable",
    StaleReading = "stale-reading",
    XorAsPower = "xor-as-power",
    FractionalWait = "fractional-wait",
    ChainedComparison = "chained-comparison",
    MaskPrecedence = "mask-precedence",
    PointlessTest = "pointless-test",
    CoveredBranch = "covered-branch",
    OffByOne = "off-by-one",
    RunawayCounter = "runaway-counter",
    MissingBreak = "missing-break",
    MisleadingIndentation = "misleading-indentation",
    HiddenVariable = "hidden-variable",
    LostFraction = "lost-fraction",
    ControlOutOfRange = "control-out-of-range",
    DegreesAsRadians = "degrees-as-radians",
    SwappedBounds = "swapped-bounds",
    EndlessRecursion = "endless-recursion",
    RepeatedSpawn = "repeated-spawn",
    MissingYield = "missing-yield",
    UncheckedInput = "unchecked-input",
    FloatEquality = "float-equality",
    CouldBeConstant = "could-be-constant",
    NotInGame = "not-in-game",
    UnusedAllow = "unused-allow",
    // Lints of worlds.
    NoFuel = "no-fuel",
    NoAntenna = "no-antenna",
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
