using System.Text;
using CliffordCnf.Stabilizer.Formats;

namespace CliffordCnf.Stabilizer.Tests.Formats;

public class InputTextTests
{
    [Theory]
    [InlineData(65001, true)]
    [InlineData(65001, false)]
    [InlineData(1200, true)]
    [InlineData(1201, true)]
    [InlineData(12000, true)]
    [InlineData(12001, true)]
    public void Every_encoding_and_line_end_gives_the_same_text(int codePage, bool mark)
    {
        Encoding encoding = Encoding.GetEncoding(codePage);
        byte[] bytes = [.. mark ? encoding.GetPreamble() : [], .. encoding.GetBytes("# état\r\n–XX\rZ\u00A0Z\n")];
        Assert.Equal("# état\n-XX\nZ Z\n", Texts.Saved(bytes).Text);
    }

    [Fact]
    public void Another_encoding_does_no_harm_in_a_comment_and_is_named_elsewhere()
    {
        Assert.Equal("+XX", InputReader.Read(Texts.Saved([.. "# "u8, 0xE9, .. "\nXX"u8])).Target.Rows.ToString());
        Assert.Contains("not in UTF-8", Assert.Throws<InputException>(
            () => InputReader.Read(Texts.Saved([0x96, .. "XX\nZZ"u8]))).Message);
    }

    [Theory]
    [InlineData("\u2028")]
    [InlineData("\u2029")]
    [InlineData("\u0085")]
    [InlineData("\f")]
    [InlineData("\v")]
    public void Only_a_real_line_end_closes_a_comment(string sign)
    {
        Assert.Equal("+Z +X", Texts.Rows($"{Texts.Version2}qreg q[1];\nh q; // was:{sign}x q;\n").ToString());
        Assert.Equal("+Z +X", Texts.Rows($"H 0 # was:{sign}X 0\n").ToString());
        Assert.Equal("+Z +X", Texts.Rows($".v a\nBEGIN\nH a # was:{sign}X a\nEND").ToString());
        Assert.Equal("+XX", Texts.Rows($"XX # was:{sign}ZZ\n").ToString());
    }

    [Fact]
    public void What_is_no_text_file_is_refused_by_name()
    {
        Assert.StartsWith("in:1: this is not a text", Assert.Throws<InputException>(() =>
            Texts.Saved([.. "ELF\0\0abcdefg"u8])).Message);
        Assert.Equal("absent.qasm: no such file", Assert.Throws<InputException>(() =>
            InputText.Load("absent.qasm")).Message);
        Assert.Contains("folder", Assert.Throws<InputException>(() => InputText.Load(".")).Message);
    }
}
