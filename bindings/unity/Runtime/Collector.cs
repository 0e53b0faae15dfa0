using System;
using System.Collections.Generic;
using System.Runtime.InteropServices;
using AOT;

namespace Msipl
{
    /// <summary>Keeps the diagnostics that the library tells during one call.</summary>
    internal static unsafe class Collector
    {
        // This keeps the delegate alive.
        private static readonly Native.OnDiagnostic Delegate = Collect;
        [ThreadStatic] private static List<Diagnostic> collected;

        public static readonly IntPtr Callback = Marshal.GetFunctionPointerForDelegate(Delegate);

        public static List<Diagnostic> Start() => collected = new List<Diagnostic>();

        [MonoPInvokeCallback(typeof(Native.OnDiagnostic))]
        private static void Collect(IntPtr user, Native.Diagnostic* diagnostic) => collected.Add(new Diagnostic(diagnostic));
    }
}
