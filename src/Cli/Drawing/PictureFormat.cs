namespace CliffordCnf.Cli.Drawing;

internal enum PictureFormat
{
    Text,
    Svg,
    Quantikz,
}
