using System;
using System.Collections.Generic;

namespace Msipl
{
    public sealed unsafe partial class Machine
    {
        private readonly Dictionary<string, Dictionary<string, ulong>> properties = new Dictionary<string, Dictionary<string, ulong>>();

        /// <summary>Its processors speak under <paramref name="name"/>, and at first hear only <paramref name="pilot"/>.</summary>
        public Ship AddShip(string name, string pilot)
        {
            ulong ship;
            using (var scratch = Scratch.Borrow())
                Check(Native.msipl_add_ship(Handle, scratch.String(name), scratch.String(pilot), &ship));
            return new Ship(ship);
        }

        /// <summary>Gives a ship another name and pilot.</summary>
        public void Rename(Ship ship, string name, string pilot)
        {
            using (var scratch = Scratch.Borrow())
                Check(Native.msipl_rename_ship(Handle, ship.Id, scratch.String(name), scratch.String(pilot)));
        }

        /// <summary>Destroys a ship, other than the first, with all its parts.</summary>
        public void Destroy(Ship ship)
        {
            var own = fittings.Parts().FindAll(it => GetShip(it) == ship);
            Check(Native.msipl_destroy_ship(Handle, ship.Id));
            own.ForEach(fittings.Remove);
        }

        /// <summary>The ship that a part is on.</summary>
        public Ship GetShip(Part part)
        {
            ulong ship;
            Check(Native.msipl_part_ship(Handle, part.Id, &ship));
            return new Ship(ship);
        }

        /// <summary>Makes a part. Each component is an object of a [Component] class, or the name "antenna".</summary>
        public Part AddPart(Ship ship, params object[] components) => Add(ship, 0, components);

        /// <summary>Makes a part that also has "memory", with this many addresses.</summary>
        public Part AddCell(Ship ship, int size, params object[] components) => Add(ship, Positive(size, nameof(size)), components);

        private Part Add(Ship ship, uint size, object[] components)
        {
            ulong id, machine = Handle;
            var objects = Array.FindAll(components, it => !((it ?? throw new ArgumentNullException(nameof(components))) is string));
            foreach (var component in objects)
                fittings.Declare(ComponentType.Of(component.GetType()));
            using (var scratch = Scratch.Borrow())
                Check(Native.msipl_add_part(machine, ship.Id, scratch.String(ComponentType.Names(components)), (UIntPtr)size, &id));
            var part = new Part(id);
            try
            {
                foreach (var component in objects)
                    fittings.Fit(part, component, takesSettings: false);
            }
            catch
            {
                Destroy(part);
                throw;
            }
            return part;
        }

        /// <summary>Puts an object behind a part of a loaded machine. The object gets the saved settings.</summary>
        public void Attach(Part part, object component)
        {
            var type = ComponentType.Of((component ?? throw new ArgumentNullException(nameof(component))).GetType());
            if (!HasComponent(part, type.Name))
                throw new MsiplException(ErrorCode.Mismatch, $"{part} has no component {type.Name}.");
            fittings.Fit(part, component, takesSettings: true);
        }

        /// <summary>Whether a part has a component, such as "memory".</summary>
        public bool HasComponent(Part part, string component)
        {
            uint has;
            using (var scratch = Scratch.Borrow())
                Check(Native.msipl_has_component(Handle, part.Id, scratch.String(component), &has));
            return has != 0;
        }

        /// <summary>Empties every reference to a part, and ends the processor in it.</summary>
        public void Destroy(Part part)
        {
            Check(Native.msipl_destroy_part(Handle, part.Id));
            fittings.Remove(part);
        }

        /// <summary>Reads a built-in property, such as "part" and "health".</summary>
        public Value Get(Part part, string component, string property)
        {
            Value value;
            Check(Native.msipl_get(Handle, part.Id, Find(component, property), &value));
            return value;
        }

        /// <summary>Stores into a built-in property, such as "part" and "health", or "processor" and "enabled".</summary>
        public void Set(Part part, string component, string property, Value value)
        {
            if (fittings.HasObject(part, component))
                throw new InvalidOperationException($"{component}.{property} is copied from the part's object. Set it there.");
            Check(Native.msipl_set(Handle, part.Id, Find(component, property), &value));
        }

        /// <summary>Reads an address of a part's memory. An empty one is of the kind Void.</summary>
        public Value ReadCell(Part part, int address)
        {
            Value value;
            Check(Native.msipl_read_cell(Handle, part.Id, (UIntPtr)(uint)address, &value));
            return value;
        }

        /// <summary>Stores into an address of a part's memory. The default value empties it.</summary>
        public void WriteCell(Part part, int address, Value value) =>
            Check(Native.msipl_write_cell(Handle, part.Id, (UIntPtr)(uint)address, &value));

        private ulong Find(string component, string name)
        {
            if (!properties.TryGetValue(component, out var members))
                properties.Add(component, members = new Dictionary<string, ulong>());
            if (members.TryGetValue(name, out var known))
                return known;
            ulong property;
            using (var scratch = Scratch.Borrow())
                Check(Native.msipl_property(Handle, scratch.String(component), scratch.String(name), &property));
            return members[name] = property;
        }
    }
}
