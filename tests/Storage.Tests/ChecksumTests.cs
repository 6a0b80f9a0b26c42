using System.Buffers;
using RiskPipeline.Storage.Formats;

namespace RiskPipeline.Storage.Tests;

public class ChecksumTests
{
    [Fact]
    public void Any_flipped_bit_or_cut_of_a_blob_is_an_error()
    {
        var frames = new ArrayBufferWriter<byte>();
        Frames.Append(frames, BitConverter.GetBytes(212.5));
        Frames.Append(frames, "a second frame"u8);
        var blob = Frames.Pack(frames);
        Assert.Equal(212.5, Frames.Unpack(blob).Select(frame => BitConverter.ToDouble(frame.Span)).First());

        for (var bit = 0; bit < 8 * blob.Length; bit++)
        {
            var damaged = blob.ToArray();
            damaged[bit / 8] ^= (byte)(1 << (bit % 8));
            Assert.Throws<InvalidDataException>(() => Frames.Unpack(damaged));
            Assert.Throws<InvalidDataException>(() => Frames.Unpack(blob[..(bit / 8)]));
        }
    }
}
