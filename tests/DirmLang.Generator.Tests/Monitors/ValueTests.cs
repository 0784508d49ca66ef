using System.Reflection;
using System.Text.Json;

namespace DirmLang.Generator.Tests;

/// <summary>States and publications as values: in comparisons, in JSON, and beside the user's own code.</summary>
public class ValueTests
{
    private const string User = """
        namespace Tables;

        internal static class User
        {
            internal static object[] Values()
            {
                var publisher = new Desk.LivePublisher<string>();
                var (first, log) = (publisher.Step(Desk.Event.open, "a"), publisher.Step(Desk.Event.escalate, "b"));
                return [publisher.State, first.WithoutPayloads(), log.WithoutPayloads(), log, log.Entries[1], default(Desk.Publication)];
            }
        }

        public static partial class Desk
        {
            public sealed partial class LateMonitor
            {
                internal bool IsIdle => State.Case == CaseState.Idle;
            }
        }
        """;

    private static readonly string Code = Models.Emit(PublisherTests.Desk, Models.Tables).Code;
    private static readonly Lazy<Assembly> Modern = new(() => CSharp.ForNet10([Code, User]));

    [Theory]
    [InlineData(JsonSerializerDefaults.General)]
    [InlineData(JsonSerializerDefaults.Web)]
    public void Each_comes_back_from_json_equal(JsonSerializerDefaults defaults)
    {
        var (options, values) = (new JsonSerializerOptions(defaults), Values());
        object?[] copies =
        [
            .. values.Select(value => JsonSerializer.Deserialize(JsonSerializer.Serialize(value, options), value.GetType(), options)),
        ];
        Assert.Equal(values, copies);
        Assert.Equal(values.Select(value => value.GetHashCode()), copies.Select(copy => copy!.GetHashCode()));
        Assert.Equal(values.Length, values.Concat(Values()).Distinct().Count());
    }

    [Fact]
    public void Json_that_does_not_fit_throws()
    {
        Assert.All(Values(), value =>
            Assert.NotNull(
                Record.Exception(() =>
                    JsonSerializer.Deserialize(JsonSerializer.Serialize(value, JsonSerializerOptions.Web), value.GetType())
                )
            )
        );
        Assert.Throws<ArgumentException>(() => JsonSerializer.Deserialize("""{"Kind": 1, "Events": []}""", Values()[1].GetType()));
        Assert.Throws<ArgumentException>(() => JsonSerializer.Deserialize("""{"Case": 0, "Case_count": 3}""", Values()[0].GetType()));
    }

    [Fact]
    public void Compiled_for_a_framework_without_the_serializer_they_throw()
    {
        var model = CSharp.ForNetStandard(Code).GetType("Tables.Desk")!;
        Type[] types =
        [
            model.GetNestedType("State")!,
            model.GetNestedType("Publication")!,
            model.GetNestedType("Publication`1")!.MakeGenericType(typeof(int)),
        ];
        Assert.All(types, type =>
            Assert.Throws<NotSupportedException>(() =>
                JsonSerializer.Deserialize(JsonSerializer.Serialize(Activator.CreateInstance(type)), type)
            )
        );
    }

    [Fact]
    public void The_publisher_of_a_leak_is_obsolete_only_on_request()
    {
        static string[] Obsolete(Assembly assembly) =>
            [.. assembly.GetTypes().Where(type => type.IsDefined(typeof(ObsoleteAttribute), inherit: false)).Select(type => type.Name)];
        Assert.Empty(Obsolete(Modern.Value));
        Assert.Equal(["LivePublisher", "LivePublisher`1"], Obsolete(CSharp.ForNet10([Code], "DIRM_WARN_OF_LEAKS")));
    }

    private static object[] Values() =>
        (object[])
            Modern.Value.GetType("Tables.User")!.GetMethod("Values", BindingFlags.Static | BindingFlags.NonPublic)!.Invoke(null, null)!;
}
