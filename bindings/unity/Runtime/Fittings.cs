using System;
using System.Collections.Generic;

namespace Msipl
{
    /// <summary>The game's objects behind a machine's parts.</summary>
    internal sealed unsafe class Fittings
    {
        private readonly ulong machine;
        private readonly FirstException first;
        private readonly Dictionary<ComponentType, Declared> declared = new Dictionary<ComponentType, Declared>();
        private readonly Dictionary<ulong, List<Fitting>> parts = new Dictionary<ulong, List<Fitting>>();
        /// <summary>In the order in which they were fitted, so that a lockstep game's getters run alike.</summary>
        private readonly List<Fitting> all = new List<Fitting>();
        private int members;
        private bool hasGaps, isPulling;

        public Fittings(ulong machine, FirstException first)
        {
            this.machine = machine;
            this.first = first;
        }

        public void Declare(ComponentType type)
        {
            if (declared.ContainsKey(type))
                return;
            foreach (var other in declared.Keys)
                if (other.Name == type.Name)
                    throw new ArgumentException($"Two classes are the component {type.Name}.");
            var properties = new ulong[type.Members.Length];
            var isNew = new bool[properties.Length];
            using (var scratch = Scratch.Borrow())
            {
                var component = type.Describe(scratch, members);
                for (var place = 0; place < properties.Length; place++)
                {
                    ulong property;
                    isNew[place] = Native.msipl_property(machine, component.Name, component.Members[place].Name, &property) != ErrorCode.None;
                }
                Native.Check(Native.msipl_declare(machine, &component));
                for (var place = 0; place < properties.Length; place++)
                {
                    ulong property = 0;
                    if (type.Members[place].Mark.Role != Native.Role.Method)
                        Native.Check(Native.msipl_property(machine, component.Name, component.Members[place].Name, &property));
                    properties[place] = property;
                }
            }
            declared.Add(type, new Declared { Type = type, FirstNumber = members, Properties = properties, IsNew = isNew });
            members += properties.Length;
        }

        /// <summary>With <paramref name="takesSettings"/> the object gets the part's values, and not the other way round.</summary>
        public void Fit(Part part, object component, bool takesSettings)
        {
            var type = ComponentType.Of(component.GetType());
            Declare(type);
            var fitting = new Fitting(machine, part, component, declared[type]);
            var fault = new FirstException();
            if (takesSettings)
                fitting.Pull(fault, except: fitting.Declared.IsNew);
            else
                fitting.Push(fault);
            fitting.ClampControls(fault);
            fault.Throw();
            if (!parts.TryGetValue(part.Id, out var own))
                parts.Add(part.Id, own = new List<Fitting>());
            Drop(own, it => it.Declared == fitting.Declared);
            own.Add(fitting);
            all.Add(fitting);
        }

        public void Remove(Part part)
        {
            if (parts.TryGetValue(part.Id, out var own))
                Drop(own, _ => true);
            parts.Remove(part.Id);
        }

        /// <summary>Of the parts that have objects.</summary>
        public List<Part> Parts() => all.FindAll(it => !it.IsGone).ConvertAll(it => it.Part);

        public bool HasObject(Part part, string component)
        {
            if (parts.TryGetValue(part.Id, out var own))
                foreach (var fitting in own)
                    if (fitting.Declared.Type.Name == component)
                        return true;
            return false;
        }

        private void Drop(List<Fitting> own, Predicate<Fitting> isMeant)
        {
            foreach (var fitting in own.FindAll(isMeant))
                hasGaps = fitting.IsGone = true;
            own.RemoveAll(isMeant);
        }

        public void Push()
        {
            if (isPulling)
                throw new MsiplException(ErrorCode.Busy, "The objects are still getting the last frame's settings.");
            if (hasGaps)
                all.RemoveAll(it => it.IsGone);
            hasGaps = false;
            for (var index = 0; index < all.Count; index++)
                all[index].Push(first);
        }

        public void Pull()
        {
            isPulling = true;
            for (var index = 0; index < all.Count; index++)
                all[index].Pull(first);
            isPulling = false;
        }

        /// <summary>False if the part has no object with that method.</summary>
        public bool Invoke(int number, Native.Call* call, Value* result)
        {
            if (!parts.TryGetValue(call->Part, out var own))
                return false;
            foreach (var fitting in own)
            {
                var place = number - fitting.Declared.FirstNumber;
                if (place < 0 || place >= fitting.Callers.Length)
                    continue;
                fitting.Pull(first);
                try
                {
                    *result = fitting.Callers[place](call->Arguments);
                }
                finally
                {
                    fitting.Push(first);
                }
                return true;
            }
            return false;
        }
    }
}
