using System.Text;
using System.Xml;

namespace RiskPipeline.Ingest.Files;

/// <summary>
/// Reads XML within the limits of the settings. A text or an attribute that is too long is refused while it is being
/// read, before it fills the memory.
/// </summary>
internal sealed class BoundedXml : IDisposable
{
    // The reader reads ahead.
    private const int SlackChars = 1 << 18;

    private readonly InputSettings settings;
    private readonly MeteredReader source;
    private readonly StringBuilder text = new();

    public BoundedXml(InputFile file)
        : this(file, file.Open(), file.Encoding) { }

    /// <param name="part">Of the file, such as a workbook's sheet.</param>
    /// <param name="encoding">For a text with no byte order mark.</param>
    public BoundedXml(InputFile file, Stream part, Encoding encoding)
    {
        settings = file.Settings;
        source = new(part, encoding, settings.MaxFieldChars);
        Node = XmlReader.Create(source, new() { DtdProcessing = DtdProcessing.Prohibit, XmlResolver = null });
    }

    /// <summary>The node that was read last. Only this class may move it.</summary>
    public XmlReader Node { get; }

    /// <summary>Stops at each element from here to the end.</summary>
    public IEnumerable<XmlReader> Elements() => ElementsBelow(-1);

    /// <summary>Stops at each element inside the current one, at any depth.</summary>
    public IEnumerable<XmlReader> Descendants() => Node.IsEmptyElement ? [] : ElementsBelow(Node.Depth);

    /// <summary>Moves to the next node. False where that is not below the depth, or the text has ended.</summary>
    public bool ReadBelow(int depth)
    {
        source.Chars = 0;
        var isBelow = Node.Read() && Node.Depth > depth;
        return Node.Depth <= settings.MaxNesting ? isBelow : throw Limits.TooDeep(settings.MaxNesting);
    }

    /// <summary>All the text in the current element, to whose end it moves.</summary>
    public string ReadText()
    {
        text.Clear();
        var depth = Node.Depth;
        var isEmpty = Node.IsEmptyElement;
        while (!isEmpty && ReadBelow(depth))
        {
            text.Append(Node.NodeType is XmlNodeType.Text or XmlNodeType.CDATA ? Node.Value : "");
            if (text.Length > settings.MaxFieldChars + SlackChars)
            {
                throw Limits.TextTooLong(settings.MaxFieldChars);
            }
        }

        return text.ToString();
    }

    public void Dispose()
    {
        Node.Dispose();
        source.Dispose();
    }

    private IEnumerable<XmlReader> ElementsBelow(int depth)
    {
        while (ReadBelow(depth))
        {
            if (Node.NodeType == XmlNodeType.Element)
            {
                yield return Node;
            }
        }
    }

    private sealed class MeteredReader(Stream part, Encoding encoding, int limit)
        : StreamReader(part, encoding, detectEncodingFromByteOrderMarks: true, 1 << 16)
    {
        /// <summary>What the current node has taken.</summary>
        public long Chars { get; set; }

        public override int Read(char[] buffer, int index, int count)
        {
            var read = base.Read(buffer, index, count);
            Chars += read;
            return Chars <= (4L * limit) + SlackChars ? read : throw Limits.TextTooLong(limit);
        }
    }
}
