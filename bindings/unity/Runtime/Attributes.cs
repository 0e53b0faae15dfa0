using System;

namespace Msipl.Linking
{
    /// <summary>Unity's linker keeps what has an attribute of this name, or one derived from it.</summary>
    public abstract class PreserveAttribute : Attribute
    {
        internal PreserveAttribute() { }
    }
}

namespace Msipl
{
    /// <summary>Makes a class something that a part can be. Each such part has an object of its own.</summary>
    [AttributeUsage(AttributeTargets.Class)]
    public sealed class ComponentAttribute : Linking.PreserveAttribute
    {
        /// <summary>Scripts know it by this name.</summary>
        public ComponentAttribute(string name) { Name = name; }

        /// <summary>As scripts write it.</summary>
        public string Name { get; }
    }

    /// <summary>Shows a member to scripts. Its types are long, double, bool and <see cref="Part"/>.</summary>
    public abstract class MemberAttribute : Linking.PreserveAttribute
    {
        internal MemberAttribute(Native.Role role) { Role = role; }

        /// <summary>As scripts write it. By default <c>MaxThrust</c> is <c>max_thrust</c>.</summary>
        public string Name { get; set; }

        internal Native.Role Role { get; }
    }

    /// <summary>Scripts can read this property. It is got before each frame.</summary>
    [AttributeUsage(AttributeTargets.Property)]
    public sealed class ReadingAttribute : MemberAttribute
    {
        /// <summary>It needs only a getter.</summary>
        public ReadingAttribute() : base(Native.Role.Reading) { }
    }

    /// <summary>Scripts can write this property too. It is set after a frame that has changed it.</summary>
    [AttributeUsage(AttributeTargets.Property)]
    public sealed class SettingAttribute : MemberAttribute
    {
        /// <summary>It needs a getter and a setter.</summary>
        public SettingAttribute() : base(Native.Role.Setting) { }
    }

    /// <summary>A setting that is a double, is clamped, and is never NaN.</summary>
    [AttributeUsage(AttributeTargets.Property)]
    public sealed class ControlAttribute : MemberAttribute
    {
        /// <summary>With its range.</summary>
        public ControlAttribute(double low, double high) : base(Native.Role.Control)
        {
            Low = low;
            High = high;
        }

        /// <summary>The least value.</summary>
        public double Low { get; }

        /// <summary>The greatest.</summary>
        public double High { get; }
    }

    /// <summary>
    /// Scripts can call this method. It sees its object's settings as they are at the call, and scripts see at
    /// once what it changes in that object. <see cref="Machine.Caller"/> says who calls.
    /// </summary>
    [AttributeUsage(AttributeTargets.Method)]
    public sealed class MethodAttribute : MemberAttribute
    {
        /// <summary>It may have up to three parameters.</summary>
        public MethodAttribute() : base(Native.Role.Method) { }
    }
}
