using System.Text;
using System.Text.Json;

namespace Momentum.Stages.Reporting;

/// <summary>What a set of results was made from. It holds no time, so the same input gives the same file.</summary>
internal static class Manifest
{
    public const string File = "manifest.json";

    /// <summary>Whether the file at a path is a manifest that some release of momentum wrote.</summary>
    public static bool IsOurs(string path)
    {
        if (!System.IO.File.Exists(path))
        {
            return false;
        }

        try
        {
            using var json = JsonDocument.Parse(System.IO.File.ReadAllBytes(path));
            string[] keys = ["version", "format", "synthetic", "inputs", "study"];
            return json.RootElement.ValueKind == JsonValueKind.Object && keys.All(key => json.RootElement.TryGetProperty(key, out _));
        }
        catch (JsonException)
        {
            return false;
        }
    }

    public static string Json(ReportInputs inputs)
    {
        using var bytes = new MemoryStream();
        using (var json = new Utf8JsonWriter(bytes, new JsonWriterOptions { Indented = true, NewLine = "\n" }))
        {
            json.WriteStartObject();
            json.WriteString("version", Product.Version);
            json.WriteNumber("format", Catalog.Schema.Version);
            json.WriteBoolean("synthetic", inputs.IsSynthetic);
            json.WriteStartArray("inputs");
            foreach (var (name, hash) in inputs.Files)
            {
                json.WriteStartObject();
                json.WriteString("file", name);
                json.WriteString("xxh128", hash);
                json.WriteEndObject();
            }

            json.WriteEndArray();
            json.WriteStartArray("study");
            foreach (string line in inputs.Study.Describe().Split('\n'))
            {
                json.WriteStringValue(line);
            }

            json.WriteEndArray();
            json.WriteEndObject();
        }

        return Encoding.UTF8.GetString(bytes.ToArray()) + "\n";
    }
}
