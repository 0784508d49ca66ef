using System.CodeDom.Compiler;
using static Templates.Placeholders;

namespace __Namespace__
{
    /// <summary>
    /// The events and states of the model __ModelText__, and the classes that run its checks.
    /// </summary>
    /// <remarks>
    /// Static members, states and publications are safe to share between threads.
    /// A monitor, publisher or observer is for one thread at a time.
    /// </remarks>
    [GeneratedCode("DirmLang", __Version__)]
    public static partial class __Model__
    {
    }
}
