using System;
using System.Collections.Generic;
using System.Runtime.InteropServices;
using System.Text;

namespace Msipl
{
    /// <summary>Native memory for the arguments of one call.</summary>
    internal sealed unsafe class Scratch : IDisposable
    {
        [ThreadStatic] private static Scratch spare;

        private readonly List<IntPtr> blocks = new List<IntPtr>();

        /// <summary>Makes no garbage, unless this thread's is in use.</summary>
        public static Scratch Borrow()
        {
            var scratch = spare ?? new Scratch();
            spare = null;
            return scratch;
        }

        public void* Room(int bytes)
        {
            blocks.Add(Marshal.AllocHGlobal(Math.Max(bytes, 1)));
            return (void*)blocks[blocks.Count - 1];
        }

        /// <summary>A zero would cut the text short, so it becomes U+FFFD.</summary>
        public IntPtr String(string text) => text == null ? IntPtr.Zero : Copy(text.Replace('\0', '\uFFFD'), out _);

        public Native.File File(string name, string text)
        {
            var bytes = Copy(text ?? throw new ArgumentNullException(nameof(text)), out var length);
            return new Native.File { Name = String(name), Bytes = bytes, Length = (UIntPtr)length };
        }

        private IntPtr Copy(string text, out int length)
        {
            length = Encoding.UTF8.GetByteCount(text);
            var copy = (byte*)Room(length + 1);
            fixed (char* first = text)
                Encoding.UTF8.GetBytes(first, text.Length, copy, length);
            copy[length] = 0;
            return (IntPtr)copy;
        }

        public static string Read(IntPtr text)
        {
            var length = 0;
            while (((byte*)text)[length] != 0)
                length++;
            return Encoding.UTF8.GetString((byte*)text, length);
        }

        public void Dispose()
        {
            Clear();
            spare = this;
        }

        public void Clear()
        {
            foreach (var block in blocks)
                Marshal.FreeHGlobal(block);
            blocks.Clear();
        }
    }
}
