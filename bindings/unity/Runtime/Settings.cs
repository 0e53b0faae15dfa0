namespace Msipl
{
    /// <summary>What runs scripts. Only speed differs.</summary>
    public enum Engine : uint
    {
        /// <summary>Interprets, and compiles what is hot on a thread of its own.</summary>
        Auto,
        /// <summary>Never compiles.</summary>
        Interpreter,
        /// <summary>Compiles everything. It is for tests.</summary>
        Jit,
    }

    /// <summary>Whether a processor runs, or why not.</summary>
    public enum ProcessorState : uint
    {
        /// <summary>It runs, or waits to.</summary>
        On = 1,
        /// <summary>It ran <c>stop</c>.</summary>
        Stopped,
        /// <summary>It had a run-time error.</summary>
        Failed,
        /// <summary>Its <c>enabled</c> is false.</summary>
        Disabled,
        /// <summary>Its part was destroyed.</summary>
        Destroyed,
    }
}
