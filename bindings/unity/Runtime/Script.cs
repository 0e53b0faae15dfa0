using System;
using System.Collections.Generic;
using System.Linq;

namespace Msipl
{
    /// <summary>Where a script will run.</summary>
    public sealed class CompileOptions
    {
        /// <summary>
        /// The only parts that it can name, each with its components: classes, or names such as "memory".
        /// With null for them, a wrong member is found when the line runs. A name may be "this".
        /// </summary>
        public IDictionary<string, object[]> Sockets { get; } = new Dictionary<string, object[]>();

        /// <summary>Further component classes, for parts that it comes by while it runs.</summary>
        public IList<Type> Components { get; } = new List<Type>();

        /// <summary>The only files that it can import, besides the catalogue: their names and text.</summary>
        public IDictionary<string, string> Imports { get; } = new Dictionary<string, string>();

        /// <summary>The most UTF-8 that it may have with its imports, or 0 for the language's limit. With one, a name has at most 100 characters.</summary>
        public int SourceBytes { get; set; }

        /// <summary>A tag such as "ru-RU" for the language of diagnostics.</summary>
        public string Locale { get; set; }
    }

    /// <summary>A compiled script. Any number of processors, machines and threads may share it.</summary>
    public sealed unsafe class Script : IDisposable
    {
        private ulong handle;

        private Script(ulong handle, ComponentType[] components, IReadOnlyList<Diagnostic> warnings)
        {
            this.handle = handle;
            Components = components;
            Warnings = warnings;
        }

        /// <summary>Frees what <see cref="Dispose"/> has not.</summary>
        ~Script() { Native.msipl_script_free(handle); }

        /// <summary>In order.</summary>
        public IReadOnlyList<Diagnostic> Warnings { get; }

        internal ComponentType[] Components { get; }

        internal ulong Handle => handle != 0 ? handle : throw new ObjectDisposedException(nameof(Script));

        /// <summary>Compiles on any thread. <paramref name="name"/> is what diagnostics call the file.</summary>
        /// <exception cref="CompileException">The script has errors.</exception>
        public static Script Compile(string name, string text, CompileOptions options = null)
        {
            Native.CheckVersion();
            options = options ?? new CompileOptions();
            var classes = options.Sockets.Values.SelectMany(it => it ?? new object[0]).OfType<Type>().Concat(options.Components);
            var components = classes.Select(ComponentType.Of).Distinct().ToArray();
            using (var scratch = Scratch.Borrow())
            {
                var file = scratch.File(name, text);
                var described = Describe(options, components, scratch);
                var diagnostics = Collector.Start();
                ulong script;
                var code = Native.msipl_compile(&file, &described, &script);
                if (code == ErrorCode.ScriptHasErrors)
                    throw new CompileException(diagnostics);
                Native.Check(code);
                return new Script(script, components, diagnostics);
            }
        }

        /// <summary>Does now, on any thread, what its first <see cref="Machine.ReplaceScript"/> would. It takes about as long as compiling.</summary>
        public void PrepareToReplace()
        {
            Native.Check(Native.msipl_script_prepare_to_replace(Handle));
            GC.KeepAlive(this);
        }

        /// <summary>Processors that run it go on.</summary>
        public void Dispose()
        {
            Native.msipl_script_free(handle);
            handle = 0;
            GC.SuppressFinalize(this);
        }

        private static Native.Options Describe(CompileOptions options, ComponentType[] components, Scratch scratch)
        {
            var described = new Native.Options
            {
                Components = (Native.Component*)scratch.Room(sizeof(Native.Component) * components.Length),
                ComponentCount = (UIntPtr)components.Length,
                Sockets = (Native.Socket*)scratch.Room(sizeof(Native.Socket) * options.Sockets.Count),
                SocketCount = (UIntPtr)options.Sockets.Count,
                Imports = (Native.File*)scratch.Room(sizeof(Native.File) * options.Imports.Count),
                ImportCount = (UIntPtr)options.Imports.Count,
                SourceBytes = (UIntPtr)checked((uint)options.SourceBytes),
                Locale = scratch.String(options.Locale),
                Diagnostic = Collector.Callback,
            };
            for (var index = 0; index < components.Length; index++)
                described.Components[index] = components[index].Describe(scratch, 0);
            var socket = described.Sockets;
            foreach (var given in options.Sockets)
                *socket++ = new Native.Socket { Name = scratch.String(given.Key), Components = scratch.String(ComponentType.Names(given.Value)) };
            var import = described.Imports;
            foreach (var given in options.Imports)
                *import++ = scratch.File(given.Key, given.Value);
            return described;
        }
    }
}
