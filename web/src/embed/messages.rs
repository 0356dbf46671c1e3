//! The messages between an embed and the page that holds it.

use js_sys::{Array, Object, Reflect};
use serde::Serialize;
use serde_wasm_bindgen::{Serializer, preserve};
use wasm_bindgen::{JsCast, JsValue};

const VERSION: f64 = 1.0;

#[derive(Serialize)]
struct Header {
    deltahat: f64,
    /// Anything at all: a reply repeats that of its request.
    #[serde(with = "preserve")]
    id: JsValue,
}

pub struct Incoming {
    pub id: JsValue,
    pub command: Result<Command, &'static str>,
}

#[derive(Debug, PartialEq)]
pub enum Command {
    Get,
    Load(String),
    Run(Vec<String>),
    Resume(String),
}

#[derive(Serialize)]
#[serde(tag = "type", rename_all = "lowercase")]
pub enum Outgoing<'a> {
    Ready {},
    Height { height: u32 },
    Loaded {},
    Document { text: String, link: String },
    Verdicts { verdicts: Vec<String>, warnings: Vec<Option<String>> },
    Result { verdict: &'a str, score: f64, feedback: &'a str, title: &'a str, text: String, link: String },
    Progress { score: f64, work: &'a str },
    Error { message: &'a str },
}

/// To deserialise these few fields would add the printing of floats to the page, for serde's errors.
fn field(data: &JsValue, name: &str) -> JsValue {
    Reflect::get(data, &name.into()).unwrap_or_default()
}

fn write(message: &impl Serialize) -> JsValue {
    message.serialize(&Serializer::new().serialize_missing_as_null(true)).unwrap_or_default()
}

impl Incoming {
    /// `None` for a message that is not meant for Deltahat.
    pub fn from_js(data: &JsValue) -> Option<Self> {
        let command = if field(data, "deltahat").as_f64()? == VERSION {
            Command::from_js(data).ok_or(
                "The type is \"get\", \"load\" with a source, \"run\" with an array of words, or \"resume\" with work.",
            )
        } else {
            Err("This Deltahat speaks version 1.")
        };
        Some(Self { id: field(data, "id"), command })
    }
}

impl Command {
    /// Each type reads only its own fields, so that whatever else a message holds does no harm.
    fn from_js(data: &JsValue) -> Option<Self> {
        match field(data, "type").as_string()?.as_str() {
            "get" => Some(Self::Get),
            "load" => field(data, "source").as_string().map(Self::Load),
            "resume" => field(data, "work").as_string().map(Self::Resume),
            "run" => {
                let words: Array = field(data, "words").dyn_into().ok()?;
                words.iter().map(|word| word.as_string()).collect::<Option<_>>().map(Self::Run)
            }
            _ => None,
        }
    }
}

impl Outgoing<'_> {
    pub fn to_js(&self, id: &JsValue) -> JsValue {
        let header = write(&Header { deltahat: VERSION, id: id.clone() });
        Object::assign(header.unchecked_ref::<Object>(), write(self).unchecked_ref::<Object>()).into()
    }
}

/// The height, as course platforms such as Canvas ask for it.
pub fn frame_resize(height: u32) -> JsValue {
    #[derive(Serialize)]
    struct FrameResize {
        subject: &'static str,
        height: u32,
    }
    write(&FrameResize { subject: "lti.frameResize", height })
}

#[cfg(test)]
mod tests {
    use super::*;
    use js_sys::JSON;
    use wasm_bindgen_test::wasm_bindgen_test;

    fn incoming(json: &str) -> Option<Incoming> {
        Incoming::from_js(&JSON::parse(json).unwrap())
    }

    fn json(value: &JsValue) -> String {
        JSON::stringify(value).unwrap().into()
    }

    #[wasm_bindgen_test]
    fn each_command_is_read_whatever_else_the_message_holds() {
        let command = |fields: &str| incoming(&format!(r#"{{"deltahat":1,{fields}}}"#)).unwrap().command;
        assert_eq!(command(r#""type":"get","words":7"#), Ok(Command::Get));
        assert_eq!(command(r#""type":"load","source":"re:a*""#), Ok(Command::Load("re:a*".into())));
        assert_eq!(command(r#""type":"run","words":["","ab"]"#), Ok(Command::Run(vec!["".into(), "ab".into()])));
    }

    #[wasm_bindgen_test]
    fn a_bad_message_is_refused_under_its_id() {
        for fields in [r#""type":"run","words":"ab""#, r#""type":"run","words":[1]"#, r#""type":"load""#, r#""type":3"#]
        {
            let Incoming { id, command } = incoming(&format!(r#"{{"deltahat":1,"id":[4],{fields}}}"#)).unwrap();
            assert!(json(&id) == "[4]" && command.unwrap_err().starts_with("The type is"), "{fields}");
        }
        assert_eq!(incoming(r#"{"deltahat":2,"type":"get"}"#).unwrap().command, Err("This Deltahat speaks version 1."));
    }

    #[wasm_bindgen_test]
    fn a_message_for_someone_else_is_passed_over() {
        for other in ["null", "1", r#""deltahat""#, "[1]", r#"{"type":"get"}"#, r#"{"deltahat":"1","type":"get"}"#] {
            assert!(incoming(other).is_none(), "{other}");
        }
    }

    #[wasm_bindgen_test]
    fn replies_are_plain_objects_with_the_documented_fields() {
        let verdicts = Outgoing::Verdicts { verdicts: vec!["accept".into()], warnings: vec![None] };
        assert_eq!(
            json(&verdicts.to_js(&"a".into())),
            r#"{"deltahat":1,"id":"a","type":"verdicts","verdicts":["accept"],"warnings":[null]}"#
        );
        assert_eq!(json(&Outgoing::Ready {}.to_js(&JsValue::UNDEFINED)), r#"{"deltahat":1,"type":"ready"}"#);
        assert_eq!(json(&frame_resize(360)), r#"{"subject":"lti.frameResize","height":360}"#);
    }
}
