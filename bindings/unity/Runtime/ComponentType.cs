using System;
using System.Collections.Concurrent;
using System.Collections.Generic;
using System.Linq;
using System.Reflection;
using System.Text.RegularExpressions;

namespace Msipl
{
    /// <summary>What the attributes of a class declare.</summary>
    internal sealed class ComponentType
    {
        private const BindingFlags Own = BindingFlags.Instance | BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;
        private static readonly ConcurrentDictionary<Type, ComponentType> Known = new ConcurrentDictionary<Type, ComponentType>();

        public readonly string Name;
        public readonly Member[] Members;

        private ComponentType(Type type)
        {
            Name = type.GetCustomAttribute<ComponentAttribute>(false).Name;
            var marked = Lineage(type).SelectMany(it => it.GetMembers(Own)).Where(it => it.IsDefined(typeof(MemberAttribute), false));
            // Reflection promises no order, and the state hash depends on it.
            Members = marked.Select(it => new Member(it)).OrderBy(it => it.Name, StringComparer.Ordinal).ToArray();
            var repeated = Members.GroupBy(it => it.Name).FirstOrDefault(it => it.Count() > 1);
            if (repeated != null)
                throw new ArgumentException($"{type} has two members that scripts would call {repeated.Key}.");
        }

        /// <summary>A subclass that has no attribute of its own is the same component as its base.</summary>
        public static ComponentType Of(Type type) => Known.GetOrAdd(type, it =>
        {
            if (it.IsDefined(typeof(ComponentAttribute), false))
                return new ComponentType(it);
            if (it.BaseType == null || !it.IsDefined(typeof(ComponentAttribute), true))
                throw new ArgumentException($"{it} has no [Component] attribute.");
            var inherited = Of(it.BaseType);
            var added = it.GetMembers(Own).FirstOrDefault(member => member.IsDefined(typeof(MemberAttribute), false));
            return added == null ? inherited : throw new ArgumentException($"{it}.{added.Name} is marked, so its class needs a [Component] attribute of its own.");
        });

        /// <summary>Of names, classes and objects, with spaces between.</summary>
        public static string Names(object[] components) =>
            components == null ? null : string.Join(" ", components.Select(it => it as string ?? Of(it as Type ?? it.GetType()).Name));

        private static IEnumerable<Type> Lineage(Type type)
        {
            for (; type != null; type = type.BaseType)
                yield return type;
        }

        /// <summary>A method's callback gets <paramref name="firstNumber"/> plus its place among the members.</summary>
        public unsafe Native.Component Describe(Scratch scratch, int firstNumber)
        {
            var members = (Native.Member*)scratch.Room(sizeof(Native.Member) * Members.Length);
            for (var place = 0; place < Members.Length; place++)
            {
                var member = Members[place];
                var parameters = (ValueKind*)scratch.Room(sizeof(ValueKind) * member.Parameters.Length);
                for (var index = 0; index < member.Parameters.Length; index++)
                    parameters[index] = member.Parameters[index];
                members[place] = new Native.Member
                {
                    Name = scratch.String(member.Name),
                    Role = member.Mark.Role,
                    Kind = member.Kind,
                    Low = (member.Mark as ControlAttribute)?.Low ?? 0,
                    High = (member.Mark as ControlAttribute)?.High ?? 0,
                    Parameters = parameters,
                    ParameterCount = (UIntPtr)member.Parameters.Length,
                    Callback = Callbacks.Call,
                    User = (IntPtr)(firstNumber + place),
                };
            }
            return new Native.Component { Name = scratch.String(Name), Members = members, MemberCount = (UIntPtr)Members.Length };
        }

        internal sealed class Member
        {
            public readonly MemberAttribute Mark;
            public readonly string Name;
            public readonly ValueKind Kind;
            public readonly ValueKind[] Parameters;
            /// <summary>The method, or the property's getter.</summary>
            public readonly MethodInfo Method;
            /// <summary>Only where scripts can write.</summary>
            public readonly MethodInfo Setter;

            public Member(MemberInfo member)
            {
                Mark = member.GetCustomAttribute<MemberAttribute>(false);
                Name = Mark.Name ?? Regex.Replace(member.Name, "(?<=[a-z0-9])(?=[A-Z])", "_").ToLowerInvariant();
                var property = member as PropertyInfo;
                Method = member as MethodInfo ?? property.GetMethod ?? throw Wrong(member, "needs a getter");
                if (Method.IsStatic)
                    throw Wrong(member, "is static, and each part has an object of its own");
                if (property != null && Mark.Role != Native.Role.Reading)
                    Setter = property.SetMethod ?? throw Wrong(member, "needs a setter");
                Kind = KindOf(Method.ReturnType, member);
                Parameters = Method.GetParameters().Select(it => KindOf(it.ParameterType, member)).ToArray();
                if (Parameters.Length > (property == null ? Invokers.MostParameters : 0))
                    throw Wrong(member, "has too many parameters");
                if (Mark.Role == Native.Role.Control && Kind != ValueKind.Float)
                    throw Wrong(member, "is a control, so it must be a double");
            }

            private static ValueKind KindOf(Type type, MemberInfo member)
            {
                var place = Array.IndexOf(new[] { typeof(void), typeof(long), typeof(double), typeof(bool), typeof(Part) }, type);
                return place >= 0 ? (ValueKind)place : throw Wrong(member, $"uses {type}; scripts have long, double, bool and Part");
            }

            private static Exception Wrong(MemberInfo member, string fault) =>
                new ArgumentException($"{member.DeclaringType}.{member.Name} {fault}.");
        }
    }
}
