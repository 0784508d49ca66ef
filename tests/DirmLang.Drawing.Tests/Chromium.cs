using DirmLang.Testing;
using PuppeteerSharp;

namespace DirmLang.Drawing.Tests;

/// <summary>One headless browser for a class of tests, started when the first needs it. It opens local files only.</summary>
public sealed class Chromium : IAsyncLifetime
{
    private static readonly string[] Offline =
    [
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
    ];

    private IBrowser? browser;

    public static string[] Names { get; } = ["chromium", "chromium-browser", "google-chrome"];

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task<IPage> NewPage()
    {
        browser ??= await Puppeteer.LaunchAsync(
            new LaunchOptions
            {
                ExecutablePath = ToolFactAttribute.PathOf(Names),
                Timeout = 120_000,

                // Chromium refuses to start its sandbox as root.
                Args = Environment.IsPrivilegedProcess ? [.. Offline, "--no-sandbox"] : Offline,
            }
        );
        return await browser.NewPageAsync();
    }

    public async Task DisposeAsync()
    {
        if (browser is not null)
        {
            await browser.DisposeAsync();
        }
    }
}

/// <summary>A test that needs Chromium.</summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class ChromiumFactAttribute : FactAttribute
{
    public ChromiumFactAttribute() => Skip = new ToolFactAttribute(Chromium.Names).Skip;
}
