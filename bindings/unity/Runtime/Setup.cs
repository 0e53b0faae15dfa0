using System.Collections.Generic;

namespace Msipl
{
    /// <summary>How a processor is to be. Nothing in a script can change it.</summary>
    public sealed class Setup
    {
        /// <summary>The part that holds it, which is its <c>this</c>. By default it gets a new one on the first ship.</summary>
        public Part Part { get; set; }

        /// <summary>A part for each of the script's sockets.</summary>
        public IDictionary<string, Part> Connections { get; } = new Dictionary<string, Part>();

        /// <summary>Instructions in each frame.</summary>
        public int Budget { get; set; } = 100;

        /// <summary>By default the language's own, which are too high for strangers' scripts.</summary>
        public Limits Limits { get; set; }
    }
}
