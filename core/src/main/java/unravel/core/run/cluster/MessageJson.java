package unravel.core.run.cluster;

import java.io.Serializable;
import java.util.Map;
import unravel.api.message.Cause;
import unravel.api.message.Message;
import unravel.api.message.Setting;
import unravel.api.message.Task;
import unravel.api.message.Term;
import unravel.core.store.format.Json;

/** A worker's refusal on its way to the run, which words it. */
final class MessageJson {
    private MessageJson() {}

    static Map<String, ?> of(Message message) {
        return Map.of(
                "cause",
                message.cause(),
                "statement",
                message.statement().stream().map(MessageJson::part).toList(),
                "remedy",
                message.remedy().stream().map(MessageJson::part).toList());
    }

    static Message read(Json json) {
        return new Message(
                json.constant("cause", Cause.class),
                json.objects("statement").stream().map(MessageJson::readPart).toList(),
                json.objects("remedy").stream().map(MessageJson::readPart).toList());
    }

    private static Map<String, ?> part(Serializable part) {
        if (part instanceof Term.Assigned assigned) {
            return Map.of("setting", assigned.setting(), "value", assigned.value());
        }
        return Map.of(part instanceof Setting ? "setting" : part instanceof Task ? "task" : "text", part);
    }

    private static Serializable readPart(Json json) {
        if (json.has("setting")) {
            Setting setting = json.constant("setting", Setting.class);
            return json.has("value") ? setting.is(json.text("value")) : setting;
        }
        return json.has("task") ? json.constant("task", Task.class) : json.text("text");
    }
}
