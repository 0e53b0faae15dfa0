using System;
using System.Collections.Generic;

namespace Msipl
{
    /// <summary>Why a call failed. Later releases may add codes.</summary>
    public enum ErrorCode
    {
        /// <summary>It did not.</summary>
        None,
        /// <summary>An argument is null or out of its range.</summary>
        BadArgument,
        /// <summary>A ship, a part or a processor was never given by this machine, or was destroyed.</summary>
        BadHandle,
        /// <summary>The machine is in another call: on another thread, or further up this one.</summary>
        Busy,
        /// <summary>A fault in msipl. The machine in which it happened can only be disposed.</summary>
        Panic,
        /// <summary>See <see cref="CompileException"/>.</summary>
        ScriptHasErrors,
        /// <summary>A component, a member, a connection or a variable is missing, or is not as declared.</summary>
        Mismatch,
        /// <summary>A script or a declaration is past the limits, or an inbox is full.</summary>
        PastLimits,
        /// <summary>The bytes are no save, or one that is damaged, too new or past the limits.</summary>
        BadSave,
        /// <summary>No machine code can be made here.</summary>
        NoJit,
        /// <summary>The part is on a ship that the calling script cannot reach.</summary>
        OutOfReach,
    }

    /// <summary>The library has refused a call.</summary>
    public class MsiplException : Exception
    {
        internal MsiplException(ErrorCode code, string message) : base(message) { Code = code; }

        /// <summary>Why.</summary>
        public ErrorCode Code { get; }
    }

    /// <summary>A script has errors.</summary>
    public sealed class CompileException : MsiplException
    {
        internal CompileException(IReadOnlyList<Diagnostic> diagnostics)
            : base(ErrorCode.ScriptHasErrors, string.Join("\n", diagnostics)) { Diagnostics = diagnostics; }

        /// <summary>Its errors and warnings, in order.</summary>
        public IReadOnlyList<Diagnostic> Diagnostics { get; }
    }

    /// <summary>A component's method throws this to stop the script that called it.</summary>
    public sealed class ScriptException : Exception
    {
        /// <summary>The player sees the reason.</summary>
        public ScriptException(string reason) : base(reason) { }
    }

    /// <summary>A property of a component's object could not be copied. The others have been, and the frame has run.</summary>
    public sealed class ComponentException : Exception
    {
        internal ComponentException(object component, string member, Part part, Exception cause)
            : base($"{component.GetType()}.{member}, of {part}: {cause.Message}", cause) { Part = part; }

        /// <summary>The object's part.</summary>
        public Part Part { get; }
    }

    /// <summary>An error or a warning. Its text may quote a script, so show it with rich text off.</summary>
    public sealed class Diagnostic
    {
        internal unsafe Diagnostic(Native.Diagnostic* lent)
        {
            Code = Scratch.Read(lent->Code);
            Message = Scratch.Read(lent->Message);
            Help = Scratch.Read(lent->Help);
            File = Scratch.Read(lent->File);
            Line = (int)lent->Line;
            Column = (int)lent->Column;
            EndLine = (int)lent->EndLine;
            EndColumn = (int)lent->EndColumn;
            IsError = lent->IsError != 0;
        }

        /// <summary>A name such as "undefined-name", which never changes.</summary>
        public string Code { get; }

        /// <summary>What is wrong.</summary>
        public string Message { get; }

        /// <summary>What to do about it. It may be empty.</summary>
        public string Help { get; }

        /// <summary>The script's name, or an imported file's.</summary>
        public string File { get; }

        /// <summary>From 1.</summary>
        public int Line { get; }

        /// <summary>From 1, in Unicode characters.</summary>
        public int Column { get; }

        /// <summary>Of the place just after the words that are wrong.</summary>
        public int EndLine { get; }

        /// <summary>Likewise.</summary>
        public int EndColumn { get; }

        /// <summary>False for a warning.</summary>
        public bool IsError { get; }

        /// <summary>As the command's short format has it.</summary>
        public override string ToString() => $"{File}:{Line}:{Column}: {(IsError ? "error" : "warning")}[{Code}]: {Message}";
    }
}
