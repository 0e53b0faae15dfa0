using System;
using System.Globalization;
using System.Runtime.InteropServices;

namespace Msipl
{
    /// <summary>A script's types.</summary>
    public enum ValueKind : uint
    {
        /// <summary>No value.</summary>
        Void,
        /// <summary><c>int</c>, which is a <see cref="long"/> here.</summary>
        Int,
        /// <summary><c>float</c>, which is a <see cref="double"/> here.</summary>
        Float,
        /// <summary><c>bool</c>.</summary>
        Bool,
        /// <summary><c>part</c>.</summary>
        Part,
    }

    /// <summary>A value that passes between the game and a script. A cast to another type throws.</summary>
    [StructLayout(LayoutKind.Sequential)]
    public struct Value
    {
        private ValueKind kind;
        private long integer;
        private double real;
        private ulong part;

        /// <summary>Its type.</summary>
        public ValueKind Kind => kind;

        /// <summary>An int.</summary>
        public static implicit operator Value(long value) => new Value { kind = ValueKind.Int, integer = value };

        /// <summary>A float.</summary>
        public static implicit operator Value(double value) => new Value { kind = ValueKind.Float, real = value };

        /// <summary>A bool.</summary>
        public static implicit operator Value(bool value) => new Value { kind = ValueKind.Bool, integer = value ? 1 : 0 };

        /// <summary>A part.</summary>
        public static implicit operator Value(Part value) => new Value { kind = ValueKind.Part, part = value.Id };

        /// <summary>Of an int.</summary>
        public static explicit operator long(Value value) => value.Expect(ValueKind.Int).integer;

        /// <summary>Of a float or an int.</summary>
        public static explicit operator double(Value value) =>
            value.kind == ValueKind.Int ? value.integer : value.Expect(ValueKind.Float).real;

        /// <summary>Of a bool.</summary>
        public static explicit operator bool(Value value) => value.Expect(ValueKind.Bool).integer != 0;

        /// <summary>Of a part.</summary>
        public static explicit operator Part(Value value) => new Part(value.Expect(ValueKind.Part).part);

        /// <summary>For logs.</summary>
        public override string ToString()
        {
            switch (kind)
            {
                case ValueKind.Int: return integer.ToString(CultureInfo.InvariantCulture);
                case ValueKind.Float: return real.ToString("R", CultureInfo.InvariantCulture);
                case ValueKind.Bool: return integer != 0 ? "true" : "false";
                case ValueKind.Part: return new Part(part).ToString();
                default: return "empty";
            }
        }

        internal bool HasSameBits(Value other) =>
            kind == other.kind && integer == other.integer && part == other.part
            && BitConverter.DoubleToInt64Bits(real) == BitConverter.DoubleToInt64Bits(other.real);

        private Value Expect(ValueKind wanted) =>
            kind == wanted ? this : throw new InvalidCastException($"The value is {kind}, and not {wanted}.");
    }
}
