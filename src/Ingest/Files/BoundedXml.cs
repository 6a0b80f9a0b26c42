using System.Text;
using System.Xml;
using RiskPipeline.Model.Settings;

namespace RiskPipeline.Ingest.Files;

/// <summary>
/// Reads XML within the limits of the settings. A text or an attribute that is too long is refused while it is being
/// read, before it fills the memory.
/// </summary>
internal sealed class BoundedXml : IDisposable
{
    // The reader and the decoder each read ahead.
    private const int SlackBytes = 1 << 18;

    private readonly InputSettings settings;
    private readonly MeteredStream stream;
    private readonly StringBuilder text = new();

    /// <param name="encoding">Null takes the one that the XML declares.</param>
    public BoundedXml(Stream source, Encoding? encoding, InputSettings settings, CancellationToken cancellation)
    {
        this.settings = settings;
        stream = new(source, settings.MaxFieldChars, cancellation);
        var rules = new XmlReaderSettings { DtdProcessing = DtdProcessing.Prohibit, XmlResolver = null };
        Node = encoding is null
            ? XmlReader.Create(stream, rules)
            : XmlReader.Create(new StreamReader(stream, encoding, false, 1 << 16), rules);
    }

    /// <summary>The node that was read last. Only <see cref="Read"/> may move it.</summary>
    public XmlReader Node { get; }

    public bool IsElement => Node.NodeType == XmlNodeType.Element;

    public bool Read()
    {
        stream.Bytes = 0;
        return Node.Read() && (Node.Depth <= settings.MaxNesting ? true : throw Limits.TooDeep(settings.MaxNesting));
    }

    /// <summary>Stops at each element inside the current one, at any depth.</summary>
    public IEnumerable<XmlReader> Descendants()
    {
        var depth = Node.Depth;
        var isEmpty = Node.IsEmptyElement;
        while (!isEmpty && Read() && Node.Depth > depth)
        {
            if (IsElement)
            {
                yield return Node;
            }
        }
    }

    /// <summary>All the text in the current element, to whose end it moves.</summary>
    public string ReadText()
    {
        text.Clear();
        var depth = Node.Depth;
        var isEmpty = Node.IsEmptyElement;
        while (!isEmpty && Read() && Node.Depth > depth)
        {
            text.Append(Node.NodeType is XmlNodeType.Text or XmlNodeType.CDATA ? Node.Value : "");
            if (text.Length > settings.MaxFieldChars + SlackBytes)
            {
                throw Limits.TextTooLong(settings.MaxFieldChars);
            }
        }

        return text.ToString();
    }

    public void Dispose()
    {
        Node.Dispose();
        stream.Dispose();
    }

    private sealed class MeteredStream(Stream inner, int maxFieldChars, CancellationToken cancellation) : Stream
    {
        /// <summary>What the current node has taken.</summary>
        public long Bytes { get; set; }

        public override bool CanRead => true;

        public override bool CanSeek => false;

        public override bool CanWrite => false;

        public override long Length => throw new NotSupportedException();

        public override long Position
        {
            get => throw new NotSupportedException();
            set => throw new NotSupportedException();
        }

        public override int Read(byte[] buffer, int offset, int count)
        {
            cancellation.ThrowIfCancellationRequested();
            var read = inner.Read(buffer, offset, count);
            Bytes += read;
            return Bytes <= (4L * maxFieldChars) + SlackBytes ? read : throw Limits.TextTooLong(maxFieldChars);
        }

        public override void Flush() { }

        public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

        public override void SetLength(long value) => throw new NotSupportedException();

        public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

        protected override void Dispose(bool disposing)
        {
            inner.Dispose();
            base.Dispose(disposing);
        }
    }
}
