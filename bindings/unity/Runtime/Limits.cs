using System;

namespace Msipl
{
    /// <summary>What one processor may use. Each starts at the language's limit, and is never above it.</summary>
    public sealed unsafe class Limits
    {
        /// <summary>Calls in progress in one task.</summary>
        public int CallDepth { get; set; } = int.MaxValue;

        /// <summary>Values in arrays and stacks, of 8 bytes each.</summary>
        public int Values { get; set; } = int.MaxValue;

        /// <summary>Characters in each of the console's streams.</summary>
        public int StreamCharacters { get; set; } = int.MaxValue;

        /// <summary>Live tasks besides the script itself.</summary>
        public int Tasks { get; set; } = int.MaxValue;

        /// <summary>Operators, arguments, pieces of a message and names of a filter in one instruction.</summary>
        public int Operations { get; set; } = int.MaxValue;

        /// <summary>New ones that suit scripts which other players wrote.</summary>
        public static Limits ForStrangers
        {
            get
            {
                Native.Limits limits;
                Native.Check(Native.msipl_limits_for_strangers(&limits));
                return new Limits
                {
                    CallDepth = (int)limits.CallDepth,
                    Values = (int)limits.Values,
                    StreamCharacters = (int)limits.StreamCharacters,
                    Tasks = (int)limits.Tasks,
                    Operations = (int)limits.Operations,
                };
            }
        }

        internal Native.Limits Describe() => new Native.Limits
        {
            CallDepth = Count(CallDepth, nameof(CallDepth)),
            Values = Count(Values, nameof(Values)),
            StreamCharacters = Count(StreamCharacters, nameof(StreamCharacters)),
            Tasks = Count(Tasks, nameof(Tasks)),
            Operations = Count(Operations, nameof(Operations)),
        };

        internal static uint Count(int most, string name) =>
            most == int.MaxValue ? uint.MaxValue : most >= 0 ? (uint)most : throw new ArgumentOutOfRangeException(name);
    }

    /// <summary>What a stranger's save may hold. Each starts at what any machine may have.</summary>
    public sealed class LoadLimits
    {
        /// <summary>The greatest budget of a processor.</summary>
        public int Budget { get; set; } = int.MaxValue;

        /// <summary>The greatest limits of a processor.</summary>
        public Limits Limits { get; set; }

        /// <summary>How many processors there may be. Each can take memory in proportion to the save's length.</summary>
        public int Processors { get; set; } = int.MaxValue;

        /// <summary>How many addresses all the cells may have. Each takes 9 bytes, however short the save is.</summary>
        public int Addresses { get; set; } = int.MaxValue;
    }
}
