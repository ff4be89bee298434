using System.Text;
using CliffordCnf.Stabilizer.Formats;

namespace CliffordCnf.Stabilizer.Tests.Formats;

public class InputTextTests
{
    [Theory]
    [InlineData(65001, true)]
    [InlineData(65001, false)]
    [InlineData(1200, true)]
    [InlineData(1200, false)]
    [InlineData(1201, true)]
    [InlineData(1201, false)]
    [InlineData(12000, true)]
    [InlineData(12001, true)]
    [InlineData(1252, false)]
    public void Every_encoding_and_line_end_gives_the_same_text(int codePage, bool mark)
    {
        Encoding encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        byte[] bytes = [.. mark ? encoding.GetPreamble() : [], .. encoding.GetBytes("# état\r\n–XX\rZ\u00A0Z\n")];
        Assert.Equal("# état\n-XX\nZ Z\n", new InputText("in", InputText.Decode("in", bytes)).Text);
    }

    [Fact]
    public void What_is_no_text_file_is_refused_by_name()
    {
        Assert.StartsWith("in:1: this is not a text", Assert.Throws<InputException>(() =>
            InputText.Decode("in", "PK\u0003\u0004\0\0abcdefg"u8)).Message);
        Assert.Equal("absent.qasm: no such file", Assert.Throws<InputException>(() =>
            InputText.Load("absent.qasm")).Message);
        Assert.Contains("folder", Assert.Throws<InputException>(() => InputText.Load(".")).Message);
    }
}
