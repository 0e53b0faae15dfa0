using System;

namespace Msipl
{
    /// <summary>A ship. It means the same in a machine that is loaded from a save.</summary>
    public struct Ship : IEquatable<Ship>
    {
        /// <summary>From an <see cref="Id"/> that the game has kept.</summary>
        public Ship(ulong id) { Id = id; }

        /// <summary>The one that a machine starts with. It is called "ship", and its pilot "pilot".</summary>
        public static Ship First => new Ship(1UL << 60);

        /// <summary>It is 0 for none.</summary>
        public ulong Id { get; }

        /// <inheritdoc/>
        public bool Equals(Ship other) => Id == other.Id;

        /// <inheritdoc/>
        public override bool Equals(object other) => other is Ship && Equals((Ship)other);

        /// <inheritdoc/>
        public override int GetHashCode() => Id.GetHashCode();

        /// <inheritdoc/>
        public override string ToString() => $"Ship {Id:x}";

        /// <summary>Whether they are the same one.</summary>
        public static bool operator ==(Ship a, Ship b) => a.Equals(b);

        /// <summary>Whether they differ.</summary>
        public static bool operator !=(Ship a, Ship b) => !a.Equals(b);
    }

    /// <summary>A part. It means the same in a machine that is loaded from a save.</summary>
    public struct Part : IEquatable<Part>
    {
        /// <summary>From an <see cref="Id"/> that the game has kept.</summary>
        public Part(ulong id) { Id = id; }

        /// <summary>It is 0 for none.</summary>
        public ulong Id { get; }

        /// <inheritdoc/>
        public bool Equals(Part other) => Id == other.Id;

        /// <inheritdoc/>
        public override bool Equals(object other) => other is Part && Equals((Part)other);

        /// <inheritdoc/>
        public override int GetHashCode() => Id.GetHashCode();

        /// <inheritdoc/>
        public override string ToString() => $"Part {Id:x}";

        /// <summary>Whether they are the same one.</summary>
        public static bool operator ==(Part a, Part b) => a.Equals(b);

        /// <summary>Whether they differ.</summary>
        public static bool operator !=(Part a, Part b) => !a.Equals(b);
    }

    /// <summary>A processor. It means the same in a machine that is loaded from a save.</summary>
    public struct Processor : IEquatable<Processor>
    {
        /// <summary>From an <see cref="Id"/> that the game has kept.</summary>
        public Processor(ulong id) { Id = id; }

        /// <summary>It is 0 for none.</summary>
        public ulong Id { get; }

        /// <inheritdoc/>
        public bool Equals(Processor other) => Id == other.Id;

        /// <inheritdoc/>
        public override bool Equals(object other) => other is Processor && Equals((Processor)other);

        /// <inheritdoc/>
        public override int GetHashCode() => Id.GetHashCode();

        /// <inheritdoc/>
        public override string ToString() => $"Processor {Id:x}";

        /// <summary>Whether they are the same one.</summary>
        public static bool operator ==(Processor a, Processor b) => a.Equals(b);

        /// <summary>Whether they differ.</summary>
        public static bool operator !=(Processor a, Processor b) => !a.Equals(b);
    }
}
