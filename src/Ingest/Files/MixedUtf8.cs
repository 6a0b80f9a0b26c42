using System.Text;

namespace RiskPipeline.Ingest.Files;

/// <summary>UTF-8 in which stray bytes are taken as Latin-1, as in a file pasted together from two.</summary>
internal sealed class MixedUtf8 : DecoderFallback
{
    public static Encoding Encoding { get; } =
        Encoding.GetEncoding("utf-8", EncoderFallback.ReplacementFallback, new MixedUtf8());

    public override int MaxCharCount => 4;

    public override DecoderFallbackBuffer CreateFallbackBuffer() => new Buffer();

    private sealed class Buffer : DecoderFallbackBuffer
    {
        private byte[] bytes = [];
        private int next;

        public override int Remaining => bytes.Length - next;

        public override bool Fallback(byte[] bytesUnknown, int index)
        {
            bytes = bytesUnknown;
            next = 0;
            return true;
        }

        public override char GetNextChar() => Remaining > 0 ? (char)bytes[next++] : '\0';

        public override bool MovePrevious() => next > 0 && next-- > 0;
    }
}
