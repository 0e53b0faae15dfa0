using System;
using System.Collections.Generic;
using System.Runtime.ExceptionServices;
using System.Runtime.InteropServices;
using AOT;

namespace Msipl
{
    /// <summary>
    /// Takes one machine's calls back. IL2CPP can only enter static methods, and no exception may pass through
    /// the library.
    /// </summary>
    internal sealed unsafe class Callbacks
    {
        // These keep the delegates alive.
        private static readonly Native.OnCall CallDelegate = OnCall;
        private static readonly Native.OnMessage MessageDelegate = OnMessage, RefusedDelegate = OnRefused;
        private static readonly Native.OnFailure FailureDelegate = OnFailure;

        public static readonly IntPtr Call = Marshal.GetFunctionPointerForDelegate(CallDelegate);
        public static readonly Native.Callbacks Table = new Native.Callbacks
        {
            Message = Marshal.GetFunctionPointerForDelegate(MessageDelegate),
            Failure = Marshal.GetFunctionPointerForDelegate(FailureDelegate),
            Refused = Marshal.GetFunctionPointerForDelegate(RefusedDelegate),
        };

        [ThreadStatic] private static Callbacks current;

        public Action<ChatMessage> Message, Refused;
        public Action<Processor, Diagnostic> Failure;
        /// <summary>Changes whenever a message is lent or taken back.</summary>
        public long Loan;
        public Processor Caller;

        private readonly ulong machine;
        private readonly Fittings fittings;
        private readonly FirstException first;
        private readonly Scratch reasons = new Scratch();
        private readonly Queue<KeyValuePair<Processor, Diagnostic>> failures = new Queue<KeyValuePair<Processor, Diagnostic>>();

        public Callbacks(ulong machine, Fittings fittings, FirstException first)
        {
            this.machine = machine;
            this.fittings = fittings;
            this.first = first;
        }

        /// <summary>Gives what <see cref="Leave"/> needs, since a handler may step another machine.</summary>
        public Callbacks Enter()
        {
            var outer = current;
            current = this;
            return outer;
        }

        public void Leave(Callbacks outer, ErrorCode code)
        {
            current = outer;
            Native.Check(code);
            reasons.Clear();
        }

        /// <summary>Comes once the objects have their settings, so that a handler may call the machine.</summary>
        public void TellFailuresAndThrow()
        {
            // A handler's own calls must not throw what the frame has held back.
            var held = first.Take();
            while (failures.Count > 0)
            {
                var failure = failures.Dequeue();
                try
                {
                    Failure?.Invoke(failure.Key, failure.Value);
                }
                catch (Exception exception)
                {
                    held = held ?? ExceptionDispatchInfo.Capture(exception);
                }
            }
            held?.Throw();
        }

        private void Lend(Action<ChatMessage> handler, Native.Message* message)
        {
            try
            {
                Loan++;
                handler?.Invoke(new ChatMessage(*message, this));
            }
            catch (Exception exception)
            {
                first.Keep(exception);
            }
            Loan++;
        }

        [MonoPInvokeCallback(typeof(Native.OnMessage))]
        private static void OnMessage(IntPtr user, Native.Message* message) => current.Lend(current.Message, message);

        [MonoPInvokeCallback(typeof(Native.OnMessage))]
        private static void OnRefused(IntPtr user, Native.Message* message) => current.Lend(current.Refused, message);

        [MonoPInvokeCallback(typeof(Native.OnFailure))]
        private static void OnFailure(IntPtr user, ulong processor, Native.Diagnostic* error) =>
            current.failures.Enqueue(new KeyValuePair<Processor, Diagnostic>(new Processor(processor), new Diagnostic(error)));

        [MonoPInvokeCallback(typeof(Native.OnCall))]
        private static IntPtr OnCall(IntPtr user, Native.Call* call, Value* result)
        {
            try
            {
                current.Caller = new Processor(call->Processor);
                if (current.fittings.Invoke((int)user, call, result))
                    return IntPtr.Zero;
            }
            catch (ScriptException refusal)
            {
                return current.reasons.String(refusal.Message);
            }
            catch (Exception exception)
            {
                current.first.Keep(exception);
                Native.msipl_blame_host(current.machine);
                // The exception's words are for the game's developers, who get them from Step.
                return current.reasons.String(exception.GetType().Name);
            }
            finally
            {
                current.Caller = default(Processor);
            }
            // The library then says that the game does not carry the method out.
            return current.reasons.String("");
        }
    }
}
