using System;
using System.Text;

namespace Msipl
{
    /// <summary>
    /// A message, lent until the handler returns. It becomes a string only if the game asks. It may hold any
    /// character, so show it with rich text off.
    /// </summary>
    public unsafe struct ChatMessage
    {
        private readonly Native.Message lent;
        private readonly Callbacks lender;
        private readonly long loan;

        internal ChatMessage(Native.Message lent, Callbacks lender)
        {
            this.lent = lent;
            this.lender = lender;
            loan = lender.Loan;
        }

        /// <summary>Who wrote it, or who did not get it.</summary>
        public Processor Processor => new Processor(lent.Processor);

        /// <summary>The characters that <see cref="CopyTo"/> needs room for.</summary>
        public int Length => Encoding.UTF8.GetCharCount((byte*)Lent.Text, (int)lent.Length);

        private Native.Message Lent =>
            lender?.Loan == loan ? lent : throw new InvalidOperationException("A message cannot be read after its handler has returned.");

        /// <summary>Copies the text with no garbage, and returns its length.</summary>
        public int CopyTo(char[] buffer)
        {
            fixed (char* first = buffer)
                return Length == 0 ? 0 : Encoding.UTF8.GetChars((byte*)lent.Text, (int)lent.Length, first, buffer.Length);
        }

        /// <summary>The ships that <c>filter_out</c> named. None means everyone.</summary>
        public string[] GetRecipients()
        {
            var names = Scratch.Read(Lent.Recipients).Split('\n');
            Array.Resize(ref names, names.Length - 1);
            return names;
        }

        /// <summary>The ship or the person that sent one which was refused. Otherwise it is empty.</summary>
        public string GetSender() => Scratch.Read(Lent.Sender);

        /// <summary>The text.</summary>
        public override string ToString() => Encoding.UTF8.GetString((byte*)Lent.Text, (int)lent.Length);
    }
}
