using System.Net.Mime;
using MassTransit;
using MassTransit.Serialization;
using RiskPipeline.Model.Runs;

namespace RiskPipeline.Pipeline;

/// <summary>
/// Delivers any body, of any content type, as a <see cref="RunRequested"/> that holds its bytes.
/// MassTransit's own reading would park a malformed request unanswered, and ignore a misspelt field.
/// </summary>
internal sealed class UnreadBody : ISerializerFactory, IMessageDeserializer
{
    private readonly SystemTextJsonRawMessageSerializer json = new(RawSerializerOptions.AnyMessageType);

    public ContentType ContentType => json.ContentType;

    public IMessageSerializer CreateSerializer() => json;

    public IMessageDeserializer CreateDeserializer() => this;

    public ConsumeContext Deserialize(ReceiveContext receiveContext) =>
        new BodyConsumeContext(
            receiveContext,
            Deserialize(receiveContext.Body, receiveContext.TransportHeaders, receiveContext.InputAddress)
        );

    public SerializerContext Deserialize(MessageBody body, Headers headers, Uri? destinationAddress = null)
    {
        var bytes = body.GetBytes();
        var enough = Convert.ToBase64String(bytes, 0, Math.Min(bytes.Length, RunRequestJson.MostBytes + 1));
        return json.Deserialize(
            new StringMessageBody($$"""{"json":"{{enough}}"}"""),
            EmptyHeaders.Instance,
            destinationAddress
        );
    }

    public MessageBody GetMessageBody(string text) => new StringMessageBody(text);

    public void Probe(ProbeContext context) => context.CreateScope("unread-body");
}
