using System;
using System.Runtime.ExceptionServices;

namespace Msipl
{
    /// <summary>Holds back what the game's code throws, so that one part's fault does not cost the others a frame.</summary>
    internal sealed class FirstException
    {
        private ExceptionDispatchInfo kept;

        public void Keep(Exception exception) => kept = kept ?? ExceptionDispatchInfo.Capture(exception);

        public ExceptionDispatchInfo Take()
        {
            var first = kept;
            kept = null;
            return first;
        }

        public void Throw() => Take()?.Throw();
    }
}
