using DirmLang.Budgets;

namespace DirmLang.Cli;

/// <summary>Passes output on until the overtime is over. Text is cut after a line, and JSON only where its writer flushes.</summary>
internal sealed class StoppableStream(Stream target, Overtime overtime, bool isJson) : Stream
{
    public override bool CanRead => false;

    public override bool CanSeek => false;

    public override bool CanWrite => true;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        var lines = isJson ? buffer.Length : buffer.LastIndexOf((byte)'\n') + 1;
        target.Write(buffer[..lines]);
        if (lines < buffer.Length)
        {
            overtime.ThrowIfOver();
            target.Write(buffer[lines..]);
        }
    }

    public override void Flush()
    {
        target.Flush();
        if (isJson)
        {
            overtime.ThrowIfOver();
        }
    }

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();
}
