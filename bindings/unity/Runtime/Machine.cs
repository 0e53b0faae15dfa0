using System;
using System.Runtime.InteropServices;

namespace Msipl
{
    /// <summary>
    /// Ships, parts and processors that share frames and chat. One thread at a time may use it. Handlers of messages
    /// and components' methods run inside the frame, where the machine is busy. Both may call <see cref="Dispose"/>,
    /// and a method also <see cref="Get"/> and <see cref="Set"/>.
    /// </summary>
    public sealed unsafe partial class Machine : IDisposable
    {
        private readonly Fittings fittings;
        private readonly Callbacks callbacks;
        private readonly FirstException thrown = new FirstException();
        private ulong handle;

        /// <summary>An empty machine whose frames last 1/60 of a second.</summary>
        public Machine() : this(Create()) { }

        private Machine(ulong handle)
        {
            this.handle = handle;
            fittings = new Fittings(handle, thrown);
            callbacks = new Callbacks(handle, fittings, thrown);
            var table = Callbacks.Table;
            Check(Native.msipl_set_callbacks(handle, &table));
        }

        /// <summary>Frees what <see cref="Dispose"/> has not.</summary>
        ~Machine() { Native.msipl_machine_free(handle); }

        /// <summary>A script has written a message.</summary>
        public event Action<ChatMessage> MessageWritten { add => callbacks.Message += value; remove => callbacks.Message -= value; }

        /// <summary>A message was dropped, since an inbox held 1,024 or it is longer than the input stream.</summary>
        public event Action<ChatMessage> MessageRefused { add => callbacks.Refused += value; remove => callbacks.Refused -= value; }

        /// <summary>A run-time error has switched a processor off. The others go on. It is raised once the frame is over.</summary>
        public event Action<Processor, Diagnostic> ProcessorFailed { add => callbacks.Failure += value; remove => callbacks.Failure -= value; }

        /// <summary>How many frames have passed.</summary>
        public long Frame
        {
            get
            {
                ulong frame;
                Check(Native.msipl_frame(Handle, &frame));
                return (long)frame;
            }
        }

        /// <summary>The processor whose call a component's method is carrying out.</summary>
        public Processor Caller => callbacks.Caller;

        private ulong Handle => handle != 0 ? handle : throw new ObjectDisposedException(nameof(Machine));

        /// <summary>
        /// Opens a save, unless it holds more than <paramref name="most"/>. Then <see cref="Attach"/> the game's
        /// objects to their parts.
        /// </summary>
        public static Machine Load(byte[] save, LoadLimits most = null)
        {
            Native.CheckVersion();
            most = most ?? new LoadLimits();
            var limits = (most.Limits ?? new Limits()).Describe();
            var described = new Native.LoadLimits
            {
                Limits = &limits,
                Budget = Limits.Count(most.Budget, nameof(most.Budget)),
                Processors = Limits.Count(most.Processors, nameof(most.Processors)),
                Addresses = Limits.Count(most.Addresses, nameof(most.Addresses)),
            };
            var length = (UIntPtr)(save ?? throw new ArgumentNullException(nameof(save))).Length;
            ulong machine;
            fixed (byte* bytes = save)
                Native.Check(Native.msipl_machine_load(bytes, length, &described, &machine));
            return new Machine(machine);
        }

        /// <summary>
        /// Runs one frame, with no garbage. The first exception from a handler, a property or a method is thrown from
        /// here, once the frame is over; a method's also stops the script that called it.
        /// </summary>
        public void Step()
        {
            var machine = Push();
            var outer = callbacks.Enter();
            callbacks.Leave(outer, Native.msipl_step(machine));
            if (handle != 0)
                fittings.Pull();
            callbacks.TellFailuresAndThrow();
        }

        /// <summary>A person says something. It arrives at once, at the processors whose filters take it.</summary>
        public void Say(string sender, string text)
        {
            using (var scratch = Scratch.Borrow())
            {
                var machine = Handle;
                IntPtr from = scratch.String(sender), said = scratch.String(text);
                var outer = callbacks.Enter();
                callbacks.Leave(outer, Native.msipl_say(machine, from, said));
            }
            thrown.Throw();
        }

        /// <summary>Everything, scripts included. Going on from it is the same, bit for bit, as going on from here.</summary>
        public byte[] Save()
        {
            IntPtr bytes;
            UIntPtr length;
            var machine = Push();
            thrown.Throw();
            Check(Native.msipl_machine_save(machine, &bytes, &length));
            var save = new byte[checked((int)length)];
            Marshal.Copy(bytes, save, 0, save.Length);
            GC.KeepAlive(this);
            return save;
        }

        /// <summary>A hash of the whole state, for the players of a lockstep game to compare.</summary>
        public ulong ComputeStateHash()
        {
            ulong hash, machine = Push();
            thrown.Throw();
            Check(Native.msipl_state_hash(machine, &hash));
            return hash;
        }

        /// <summary>Sets the length of the frames to come.</summary>
        public void SetFrameLength(double seconds) => Check(Native.msipl_set_frame_length(Handle, seconds));

        /// <summary>Chooses what runs the frames to come.</summary>
        public void SetEngine(Engine engine) => Check(Native.msipl_set_engine(Handle, engine));

        /// <summary>Steps processors on this many threads, with the same results. The game is still called on its own.</summary>
        public void SetThreads(int threads) => Check(Native.msipl_set_threads(Handle, Positive(threads, nameof(threads))));

        /// <summary>Chooses the language of run-time errors, by a tag such as "ru-RU".</summary>
        public void SetLocale(string locale)
        {
            using (var scratch = Scratch.Borrow())
                Check(Native.msipl_set_locale(Handle, scratch.String(locale)));
        }

        /// <summary>Frees it. A frame that is under way finishes first.</summary>
        public void Dispose()
        {
            Native.msipl_machine_free(handle);
            handle = 0;
            GC.SuppressFinalize(this);
        }

        /// <summary>Gives the machine the objects' properties, and returns its handle.</summary>
        private ulong Push()
        {
            // Inside a frame that would undo what scripts have stored, so a busy machine is found out first.
            ulong frame, machine = Handle;
            Check(Native.msipl_frame(machine, &frame));
            fittings.Push();
            return machine;
        }

        private static ulong Create()
        {
            Native.CheckVersion();
            ulong machine;
            Native.Check(Native.msipl_machine_new(&machine));
            return machine;
        }

        private static uint Positive(int number, string name) => number > 0 ? (uint)number : throw new ArgumentOutOfRangeException(name);

        private void Check(ErrorCode code)
        {
            GC.KeepAlive(this);
            Native.Check(code);
        }
    }
}
