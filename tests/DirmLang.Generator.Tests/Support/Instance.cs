using System.Collections;
using System.Reflection;

namespace DirmLang.Generator.Tests;

/// <summary>A generated monitor, publisher or observer, driven through its public members.</summary>
internal sealed class Instance(object target)
{
    private const BindingFlags Public =
        BindingFlags.Public | BindingFlags.Instance | BindingFlags.Static | BindingFlags.DoNotWrapExceptions;

    public bool IsRevealed => (bool)Get("IsRevealed");

    public string State => Get("State").ToString()!;

    public string[] Estimate => [.. Items(Get("Estimate")).Select(state => state.ToString()!).Order(StringComparer.Ordinal)];

    private Type Model => target.GetType().DeclaringType!;

    public static IEnumerable<object> Items(object list) => ((IEnumerable)list).Cast<object>();

    public static Instance Start(Type type, string? initial = null) =>
        new(
            initial is null
                ? Activator.CreateInstance(type)!
                : Activator.CreateInstance(
                    type,
                    Items(type.GetProperty("InitialStates")!.GetValue(null)!).Single(state => state.ToString() == initial)
                )!
        );

    public static Instance Restore(Type type, params object[] saved) => new(Invoke(type, null, "Restore", saved)!);

    public override string? ToString() => target.ToString();

    public object Get(string property) => target.GetType().GetProperty(property)!.GetValue(target)!;

    public object? Call(string method, params object[] arguments) => Invoke(target.GetType(), target, method, arguments);

    public byte[] Save() => (byte[])Call("Save")!;

    public object Event(string name)
    {
        object?[] arguments = [name, null];
        Assert.True((bool)Model.GetMethod("TryParse")!.Invoke(null, arguments)!);
        return arguments[1]!;
    }

    public object[] Successors(string name) => [.. Items(Call("Successors", Event(name))!)];

    /// <summary>The arguments of a step, which name the successor only where there is a choice.</summary>
    public object[] Move(string name, string successor) =>
        Successors(name) is [_] ? [Event(name)] : [Event(name), Successors(name).Single(state => state.ToString() == successor)];

    /// <summary>A publication for this instance's model, from its text: a kind, and then events.</summary>
    public object Publication(string text)
    {
        var type = Model.GetNestedType("Publication")!;
        var words = text.Split(' ');
        var events = Array.CreateInstance(Model.GetNestedType("Event")!, words.Length - 1);
        Array.Copy(words[1..].Select(Event).ToArray(), events, events.Length);
        return words[0] switch
        {
            "Event:" => Invoke(type, null, "OfEvent", events.GetValue(0)!)!,
            "Log:" => Invoke(type, null, "OfLog", events)!,
            _ => Activator.CreateInstance(type)!,
        };
    }

    private static object? Invoke(Type type, object? instance, string method, params object[] arguments) =>
        type.GetMethods()
            .Single(each => each.Name == method && each.GetParameters().Length == arguments.Length)
            .Invoke(instance, Public, null, arguments, null);
}
