//! The host's components.

use std::ffi::{c_char, c_void};

use msipl_diagnostics::message;
use msipl_ir::Component;
use msipl_vm::Error;

use crate::MsiplMachine;
use crate::callbacks::{Method, MsiplMethod};
use crate::machines::with_machine;
use crate::pointers::{list, one, string};
use crate::status::{MSIPL_BAD_ARGUMENT, MsiplStatus, Outcome, Refusal};
use crate::values::{MSIPL_TYPE_VOID, MsiplType, value_type};

/// One of `MSIPL_ROLE_READING` to `MSIPL_ROLE_METHOD`.
pub type MsiplRole = u32;
/// A property that scripts can only read.
pub const MSIPL_ROLE_READING: MsiplRole = 1;
/// A property that scripts can write.
pub const MSIPL_ROLE_SETTING: MsiplRole = 2;
/// A float that scripts can write. It is clamped, and never NaN.
pub const MSIPL_ROLE_CONTROL: MsiplRole = 3;
/// A method, which a callback carries out.
pub const MSIPL_ROLE_METHOD: MsiplRole = 4;

/// A property or a method. Fields that its role does not use are not read.
#[repr(C)]
pub struct MsiplMember {
    /// The name, as scripts write it.
    pub name: *const c_char,
    /// The kind of member.
    pub role: MsiplRole,
    /// The type of a reading or a setting, or of a method's result.
    pub kind: MsiplType,
    /// The least value of a control.
    pub low: f64,
    /// The greatest value of a control.
    pub high: f64,
    /// The types of a method's parameters.
    pub parameters: *const MsiplType,
    /// The number of parameters.
    pub parameter_count: usize,
    /// The function that carries out a method. If it is null, a call of the method is a run-time error.
    pub callback: MsiplMethod,
    /// A pointer that is passed to `callback`.
    pub user: *mut c_void,
}

/// Something that a part can be. Give the same one to `msipl_compile` and to `msipl_declare`.
#[repr(C)]
pub struct MsiplComponent {
    /// The name, as scripts write it.
    pub name: *const c_char,
    /// The component's properties and methods.
    pub members: *const MsiplMember,
    /// The number of members.
    pub member_count: usize,
}

impl MsiplComponent {
    pub(crate) unsafe fn read(&self) -> Outcome<(Component, Vec<Method>)> {
        let owner = unsafe { string(self.name, "name") }?;
        let mut component = Component::new(owner);
        let mut methods = Vec::new();
        for member in unsafe { list(self.members, self.member_count, "members") }? {
            let name = unsafe { string(member.name, "name") }?;
            component = match member.role {
                MSIPL_ROLE_READING => component.reading(name, value_type(member.kind)?),
                MSIPL_ROLE_SETTING => component.setting(name, value_type(member.kind)?),
                MSIPL_ROLE_CONTROL => component.control(name, member.low..=member.high),
                MSIPL_ROLE_METHOD => {
                    let parameters =
                        unsafe { list(member.parameters, member.parameter_count, "parameters") }?;
                    let parameters = parameters
                        .iter()
                        .map(|&kind| value_type(kind))
                        .collect::<Outcome<Vec<_>>>()?;
                    let result = (member.kind != MSIPL_TYPE_VOID)
                        .then(|| value_type(member.kind))
                        .transpose()?;
                    methods.push(Method::new(owner, name, member.callback, member.user));
                    component.method(name, &parameters, result)
                }
                _ => return Err(Refusal::bad_argument("role")),
            };
        }
        if let Some(name) = msipl_ir::component_flaw(&component) {
            return Err(Error::BadComponent(name.into()).into());
        }
        if component.members().len() < self.member_count {
            return Err(Refusal::new(
                MSIPL_BAD_ARGUMENT,
                message!("ffi-member-twice", name = owner),
            ));
        }
        Ok((component, methods))
    }
}

/// Lets parts have a component. One that a loaded machine has gets its callbacks back, and is brought up to date:
/// it may have gained members or changed its ranges, but no member may change its types or become read-only.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn msipl_declare(
    machine: MsiplMachine,
    component: *const MsiplComponent,
) -> MsiplStatus {
    with_machine(machine, |instance| {
        let (component, methods) = unsafe { one(component, "component")?.read() }?;
        instance.machine.declare(&component)?;
        instance.host.bind(methods);
        Ok(())
    })
}
