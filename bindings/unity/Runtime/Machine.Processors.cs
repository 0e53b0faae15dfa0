using System;
using System.Collections.Generic;

namespace Msipl
{
    public sealed unsafe partial class Machine
    {
        /// <summary>Makes a processor that starts <paramref name="script"/> in the next frame.</summary>
        public Processor AddProcessor(Script script, Setup setup = null)
        {
            setup = setup ?? new Setup();
            ulong processor, machine = Handle;
            var limits = (setup.Limits ?? new Limits()).Describe();
            using (var scratch = Scratch.Borrow())
            {
                var described = new Native.Setup
                {
                    Part = setup.Part.Id,
                    Connections = Describe(setup.Connections, scratch),
                    ConnectionCount = (UIntPtr)setup.Connections.Count,
                    Limits = &limits,
                    Budget = Positive(setup.Budget, nameof(setup.Budget)),
                };
                Check(Native.msipl_add_processor(machine, Prepare(script), &described, &processor));
            }
            GC.KeepAlive(script);
            return new Processor(processor);
        }

        /// <summary>
        /// Starts another script in a processor, and keeps the top-level variables whose name and type match. It gets
        /// <paramref name="connections"/>, and under other names the parts that the old one had. A refusal leaves the
        /// old one running.
        /// </summary>
        public void ReplaceScript(Processor processor, Script script, IDictionary<string, Part> connections = null)
        {
            connections = connections ?? new Dictionary<string, Part>();
            using (var scratch = Scratch.Borrow())
                Check(Native.msipl_replace_script(Handle, processor.Id, Prepare(script), Describe(connections, scratch), (UIntPtr)connections.Count));
            GC.KeepAlive(script);
        }

        /// <summary>Starts a processor's script from its first line in the next frame, with new variables and an empty inbox.</summary>
        public void Restart(Processor processor) => Check(Native.msipl_restart(Handle, processor.Id));

        /// <summary>In the order in which they run.</summary>
        public Processor[] GetProcessors()
        {
            UIntPtr count;
            Check(Native.msipl_processors(Handle, null, UIntPtr.Zero, &count));
            var ids = new ulong[(int)count];
            fixed (ulong* first = ids)
                Check(Native.msipl_processors(Handle, first, count, &count));
            return Array.ConvertAll(ids, it => new Processor(it));
        }

        /// <summary>The part that holds a processor. Destroying it ends the processor.</summary>
        public Part GetPart(Processor processor)
        {
            ulong part;
            Check(Native.msipl_processor_part(Handle, processor.Id, &part));
            return new Part(part);
        }

        /// <summary>The error that has switched a processor off, even before a save, or null.</summary>
        public Diagnostic GetFailure(Processor processor)
        {
            var told = Collector.Start();
            Check(Native.msipl_processor_failure(Handle, processor.Id, Collector.Callback, IntPtr.Zero));
            return told.Count > 0 ? told[0] : null;
        }

        /// <summary>Puts a message straight into a processor's inbox, past its filter. The script's next can_read drops one that is longer than its input stream.</summary>
        public void Send(Processor processor, string text)
        {
            using (var scratch = Scratch.Borrow())
                Check(Native.msipl_send(Handle, processor.Id, scratch.String(text)));
        }

        /// <summary>Whether a processor runs, or why not.</summary>
        public ProcessorState GetState(Processor processor) => Inspect(processor, out _);

        /// <summary>The instructions that a processor ran in the last frame.</summary>
        public int GetBudgetUsed(Processor processor)
        {
            Inspect(processor, out var used);
            return used;
        }

        /// <summary>Reads a top-level variable that is no array or task.</summary>
        public Value GetVariable(Processor processor, string name)
        {
            Value value;
            using (var scratch = Scratch.Borrow())
                Check(Native.msipl_variable(Handle, processor.Id, scratch.String(name), &value));
            return value;
        }

        private ProcessorState Inspect(Processor processor, out int budgetUsed)
        {
            ProcessorState state;
            uint used;
            Check(Native.msipl_processor_state(Handle, processor.Id, &state, &used));
            budgetUsed = (int)used;
            return state;
        }

        private static Native.Connection* Describe(IDictionary<string, Part> connections, Scratch scratch)
        {
            Native.Connection* first = (Native.Connection*)scratch.Room(sizeof(Native.Connection) * connections.Count), next = first;
            foreach (var given in connections)
                *next++ = new Native.Connection { Name = scratch.String(given.Key), Part = given.Value.Id };
            return first;
        }

        private ulong Prepare(Script script)
        {
            foreach (var component in (script ?? throw new ArgumentNullException(nameof(script))).Components)
                fittings.Declare(component);
            return script.Handle;
        }
    }
}
