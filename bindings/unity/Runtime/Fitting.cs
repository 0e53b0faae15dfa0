using System;

namespace Msipl
{
    /// <summary>A component as one machine knows it.</summary>
    internal sealed class Declared
    {
        public ComponentType Type;
        public int FirstNumber;
        /// <summary>For each member, and 0 for a method.</summary>
        public ulong[] Properties;
        /// <summary>For each member, whether the machine lacked it, so that its save has no value to give.</summary>
        public bool[] IsNew;
    }

    /// <summary>One object behind one part, and the copying of its properties.</summary>
    internal sealed unsafe class Fitting
    {
        public readonly Declared Declared;
        public readonly Part Part;
        /// <summary>For each member its method or its getter.</summary>
        public readonly Invoker[] Callers;
        public bool IsGone;
        private readonly Invoker[] setters;
        /// <summary>What both sides last had. A setting that no script has changed since is left to the game.</summary>
        private readonly Value[] agreed;
        private readonly ulong machine;
        private readonly object component;

        public Fitting(ulong machine, Part part, object component, Declared declared)
        {
            this.machine = machine;
            this.component = component;
            Part = part;
            Declared = declared;
            var members = declared.Type.Members;
            Callers = Array.ConvertAll(members, it => Invokers.For(component, it.Method, it.Kind, it.Parameters));
            setters = Array.ConvertAll(members, it => it.Setter == null ? null : Invokers.For(component, it.Setter, ValueKind.Void, it.Kind));
            agreed = new Value[members.Length];
        }

        public void Push(FirstException first)
        {
            for (var place = 0; place < Callers.Length && !IsGone; place++)
            {
                if (Declared.Properties[place] == 0)
                    continue;
                try
                {
                    var value = Callers[place](null);
                    Native.Check(Native.msipl_set(machine, Part.Id, Declared.Properties[place], &value));
                    var control = Declared.Type.Members[place].Mark as ControlAttribute;
                    agreed[place] = control == null ? value : Math.Min(Math.Max((double)value, control.Low), control.High);
                }
                catch (Exception exception)
                {
                    agreed[place] = default(Value);
                    first.Keep(Blame(place, exception));
                }
            }
        }

        public void Pull(FirstException first, bool[] except = null)
        {
            for (var place = 0; place < setters.Length && !IsGone; place++)
            {
                if (setters[place] == null || (except != null && except[place]))
                    continue;
                try
                {
                    Value value;
                    Native.Check(Native.msipl_get(machine, Part.Id, Declared.Properties[place], &value));
                    if (value.HasSameBits(agreed[place]))
                        continue;
                    agreed[place] = value;
                    setters[place](&value);
                }
                catch (Exception exception)
                {
                    first.Keep(Blame(place, exception));
                }
            }
        }

        /// <summary>Moves each of the object's controls that is outside its range to the nearer end.</summary>
        public void ClampControls(FirstException first)
        {
            for (var place = 0; place < setters.Length; place++)
            {
                if (!(Declared.Type.Members[place].Mark is ControlAttribute control))
                    continue;
                try
                {
                    var own = (double)Callers[place](null);
                    Value clamped = Math.Min(Math.Max(own, control.Low), control.High);
                    if (own < control.Low || own > control.High)
                        setters[place](&clamped);
                }
                catch (Exception exception)
                {
                    first.Keep(Blame(place, exception));
                }
            }
        }

        private Exception Blame(int place, Exception cause) =>
            new ComponentException(component, Declared.Type.Members[place].Name, Part, cause);
    }
}
