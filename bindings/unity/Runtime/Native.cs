using System;
using System.Runtime.InteropServices;

namespace Msipl
{
    /// <summary>What msipl.h declares. Everything is blittable, so that no call makes garbage.</summary>
    internal static unsafe class Native
    {
#if (UNITY_IOS || UNITY_TVOS) && !UNITY_EDITOR
        private const string Library = "__Internal";
#else
        private const string Library = "msipl_ffi";
#endif
        private const CallingConvention C = CallingConvention.Cdecl;

        [UnmanagedFunctionPointer(C)] public delegate void OnMessage(IntPtr user, Message* message);
        [UnmanagedFunctionPointer(C)] public delegate void OnFailure(IntPtr user, ulong processor, Diagnostic* error);
        [UnmanagedFunctionPointer(C)] public delegate void OnDiagnostic(IntPtr user, Diagnostic* diagnostic);
        [UnmanagedFunctionPointer(C)] public delegate IntPtr OnCall(IntPtr user, Call* call, Value* result);

        public enum Role : uint { Reading = 1, Setting, Control, Method }

#pragma warning disable 649 // The library fills some of these.
        public struct Message { public ulong Processor; public IntPtr Text; public UIntPtr Length; public IntPtr Recipients, Sender; }
        public struct Diagnostic { public IntPtr Code, Message, Help, File; public uint Line, Column, EndLine, EndColumn, IsError; }
        public struct Call { public ulong Processor, Part; public Value* Arguments; public UIntPtr ArgumentCount; }
        public struct Callbacks { public IntPtr User, Message, Failure, Refused; }
        public struct Limits { public uint CallDepth, Values, StreamCharacters, Tasks, Operations; }
        public struct LoadLimits { public Limits* Limits; public uint Budget, Processors, Addresses; }
        public struct File { public IntPtr Name, Bytes; public UIntPtr Length; }
        public struct Socket { public IntPtr Name, Components; }
        public struct Connection { public IntPtr Name; public ulong Part; }
        public struct Component { public IntPtr Name; public Member* Members; public UIntPtr MemberCount; }

        public struct Member
        {
            public IntPtr Name;
            public Role Role;
            public ValueKind Kind;
            public double Low, High;
            public ValueKind* Parameters;
            public UIntPtr ParameterCount;
            public IntPtr Callback, User;
        }

        public struct Options
        {
            public Component* Components;
            public UIntPtr ComponentCount;
            public Socket* Sockets;
            public UIntPtr SocketCount;
            public File* Imports;
            public UIntPtr ImportCount, SourceBytes;
            public IntPtr Locale, Diagnostic, User;
        }

        public struct Setup
        {
            public ulong Part;
            public Connection* Connections;
            public UIntPtr ConnectionCount;
            public Limits* Limits;
            public uint Budget;
        }
#pragma warning restore 649

        [DllImport(Library, CallingConvention = C)] public static extern IntPtr msipl_last_error();
        [DllImport(Library, CallingConvention = C)] public static extern ErrorCode msipl_compile(File* file, Options* options, ulong* script);
        [DllImport(Library, CallingConvention = C)] public static extern ErrorCode msipl_script_prepare_to_replace(ulong script);
        [DllImport(Library, CallingConvention = C)] public static extern ErrorCode msipl_script_free(ulong script);
        [DllImport(Library, CallingConvention = C)] public static extern ErrorCode msipl_limits_for_strangers(Limits* limits);
        [DllImport(Library, CallingConvention = C)] public static extern ErrorCode msipl_machine_new(ulong* machine);
        [DllImport(Library, CallingConvention = C)] public static extern ErrorCode msipl_machine_free(ulong machine);
        [DllImport(Library, CallingConvention = C)] public static extern ErrorCode msipl_machine_save(ulong machine, IntPtr* bytes, UIntPtr* length);
        [DllImport(Library, CallingConvention = C)] public static extern ErrorCode msipl_machine_load(byte* bytes, UIntPtr length, LoadLimits* most, ulong* machine);
        [DllImport(Library, CallingConvention = C)] public static extern ErrorCode msipl_state_hash(ulong machine, ulong* hash);
        [DllImport(Library, CallingConvention = C)] public static extern ErrorCode msipl_set_callbacks(ulong machine, Callbacks* callbacks);
        [DllImport(Library, CallingConvention = C)] public static extern ErrorCode msipl_set_engine(ulong machine, Engine engine);
        [DllImport(Library, CallingConvention = C)] public static extern ErrorCode msipl_set_threads(ulong machine, uint threads);
        [DllImport(Library, CallingConvention = C)] public static extern ErrorCode msipl_set_locale(ulong machine, IntPtr locale);
        [DllImport(Library, CallingConvention = C)] public static extern ErrorCode msipl_set_frame_length(ulong machine, double seconds);
        [DllImport(Library, CallingConvention = C)] public static extern ErrorCode msipl_declare(ulong machine, Component* component);
        [DllImport(Library, CallingConvention = C)] public static extern ErrorCode msipl_step(ulong machine);
        [DllImport(Library, CallingConvention = C)] public static extern ErrorCode msipl_frame(ulong machine, ulong* frame);
        [DllImport(Library, CallingConvention = C)] public static extern ErrorCode msipl_say(ulong machine, IntPtr sender, IntPtr text);
        [DllImport(Library, CallingConvention = C)] public static extern ErrorCode msipl_send(ulong machine, ulong processor, IntPtr text);
        [DllImport(Library, CallingConvention = C)] public static extern ErrorCode msipl_add_ship(ulong machine, IntPtr name, IntPtr pilot, ulong* ship);
        [DllImport(Library, CallingConvention = C)] public static extern ErrorCode msipl_add_part(ulong machine, ulong ship, IntPtr components, UIntPtr cellSize, ulong* part);
        [DllImport(Library, CallingConvention = C)] public static extern ErrorCode msipl_destroy_part(ulong machine, ulong part);
        [DllImport(Library, CallingConvention = C)] public static extern ErrorCode msipl_property(ulong machine, IntPtr component, IntPtr name, ulong* property);
        [DllImport(Library, CallingConvention = C)] public static extern ErrorCode msipl_get(ulong machine, ulong part, ulong property, Value* value);
        [DllImport(Library, CallingConvention = C)] public static extern ErrorCode msipl_set(ulong machine, ulong part, ulong property, Value* value);
        [DllImport(Library, CallingConvention = C)] public static extern ErrorCode msipl_add_processor(ulong machine, ulong script, Setup* setup, ulong* processor);
        [DllImport(Library, CallingConvention = C)] public static extern ErrorCode msipl_replace_script(ulong machine, ulong processor, ulong script, Connection* connections, UIntPtr count);
        [DllImport(Library, CallingConvention = C)] public static extern ErrorCode msipl_processor_state(ulong machine, ulong processor, ProcessorState* state, uint* budgetUsed);
        [DllImport(Library, CallingConvention = C)] public static extern ErrorCode msipl_variable(ulong machine, ulong processor, IntPtr name, Value* value);
        [DllImport(Library, CallingConvention = C)] public static extern uint msipl_version();
        [DllImport(Library, CallingConvention = C)] public static extern ErrorCode msipl_blame_host(ulong machine);
        [DllImport(Library, CallingConvention = C)] public static extern ErrorCode msipl_rename_ship(ulong machine, ulong ship, IntPtr name, IntPtr pilot);
        [DllImport(Library, CallingConvention = C)] public static extern ErrorCode msipl_destroy_ship(ulong machine, ulong ship);
        [DllImport(Library, CallingConvention = C)] public static extern ErrorCode msipl_part_ship(ulong machine, ulong part, ulong* ship);
        [DllImport(Library, CallingConvention = C)] public static extern ErrorCode msipl_has_component(ulong machine, ulong part, IntPtr component, uint* has);
        [DllImport(Library, CallingConvention = C)] public static extern ErrorCode msipl_read_cell(ulong machine, ulong part, UIntPtr address, Value* value);
        [DllImport(Library, CallingConvention = C)] public static extern ErrorCode msipl_write_cell(ulong machine, ulong part, UIntPtr address, Value* value);
        [DllImport(Library, CallingConvention = C)] public static extern ErrorCode msipl_restart(ulong machine, ulong processor);
        [DllImport(Library, CallingConvention = C)] public static extern ErrorCode msipl_processors(ulong machine, ulong* processors, UIntPtr room, UIntPtr* count);
        [DllImport(Library, CallingConvention = C)] public static extern ErrorCode msipl_processor_part(ulong machine, ulong processor, ulong* part);
        [DllImport(Library, CallingConvention = C)] public static extern ErrorCode msipl_processor_failure(ulong machine, ulong processor, IntPtr tell, IntPtr user);

        /// <summary>The package and the library are copied into a game one by one.</summary>
        public static void CheckVersion()
        {
            const uint Needed = 2;
            if (msipl_version() < Needed)
                throw new NotSupportedException("The msipl_ffi library is older than this package.");
        }

        public static void Check(ErrorCode code)
        {
            if (code != ErrorCode.None)
                throw new MsiplException(code, Scratch.Read(msipl_last_error()));
        }
    }
}

#if !UNITY_5_3_OR_NEWER
namespace AOT
{
    /// <summary>Unity has this itself. It makes IL2CPP build an entry point for a static method.</summary>
    [AttributeUsage(AttributeTargets.Method)]
    internal sealed class MonoPInvokeCallbackAttribute : Attribute
    {
        public MonoPInvokeCallbackAttribute(Type type) { }
    }
}
#endif
