//! Cells and properties, through links.

use std::mem::offset_of;

use cranelift_codegen::ir::condcodes::{FloatCC, IntCC};
use cranelift_codegen::ir::types::{F64, I8, I64};
use cranelift_codegen::ir::{Block, InstBuilder, Value};
use msipl_code::{Expr, MemberId, Type, VariableId};

use super::Emitter;
use super::memory::machine_type;
use super::requests::{Operand, SlowPath};
use crate::engines::native::bounds::Bounds;
use crate::engines::native::cache::Key;
use crate::engines::native::patterns::is_connection;
use crate::engines::native::services::Service;
use crate::engines::native::vm_context::{LINKS, Link, VmContext};
use crate::parts::cell::{EMPTY, FALSE, FLOAT, INT, PART};

impl Emitter<'_, '_> {
    /// The number of the link for a cell or a property, or `None` once all links are taken.
    fn link(&mut self, part: Option<VariableId>, member: Option<MemberId>) -> Option<usize> {
        let links = &mut self.unit.links;
        if links.len() < LINKS && !links.contains(&(part, member)) {
            links.push((part, member));
        }
        links.iter().position(|&own| own == (part, member))
    }

    /// Loads a field of a cell's link. A cell that has no link looks like one that has not been looked up.
    pub(super) fn connection_field(&mut self, id: VariableId, field: usize) -> Value {
        match self.link(Some(id), None) {
            Some(link) => self.link_field(link, field),
            None => self.int(0),
        }
    }

    fn part(&mut self, part: &Expr) -> Operand {
        match part.variable().filter(|_| is_connection(self.body, part)) {
            Some(id) => Operand::Connection(id),
            None => Operand::Value(self.value(part)),
        }
    }

    fn link_field(&mut self, link: usize, field: usize) -> Value {
        self.field(VmContext::link_offset(link) + field)
    }

    /// Takes the slow path unless the link is to this cell and the address is inside it. Returns the address's tag,
    /// where that lies, and where the cell's values start.
    fn find_address(
        &mut self,
        link: usize,
        (cell, ty): (Operand, Type),
        address: Value,
        slow_path: &mut SlowPath,
    ) -> [Value; 3] {
        let [size, tags, values] = match cell {
            Operand::Connection(id) => Key::of_cell(id).map(|key| {
                if ty == Type::Bool && key == Key::CellValues(id) {
                    // A bool does not need it, and the slow path would outdate it.
                    self.path.cache.remove(key);
                    return address;
                }
                let value = self.cached(key);
                slow_path.outdated.push((key, value));
                value
            }),
            Operand::Value(part) => {
                let linked = self.link_field(link, offset_of!(Link, part));
                let is_other = self.builder.ins().icmp(IntCC::NotEqual, part, linked);
                self.jump_if(is_other, slow_path.start, &[]);
                [offset_of!(Link, size), offset_of!(Link, tags), offset_of!(Link, values)]
                    .map(|it| self.link_field(link, it))
            }
        };
        let is_outside = self.builder.ins().icmp(IntCC::UnsignedGreaterThanOrEqual, address, size);
        self.jump_if(is_outside, slow_path.start, &[]);
        // The slow path comes back only with such an address, too.
        self.path.cache.facts.add(address, Bounds::INDEX);
        let place = self.builder.ins().iadd(tags, address);
        [self.load(I8, place, 0), place, values]
    }

    fn jump_if_tag(&mut self, tag: Value, order: IntCC, other: u8, block: Block, values: &[Value]) {
        let other = self.builder.ins().iconst(I8, i64::from(other));
        let holds = self.builder.ins().icmp(order, tag, other);
        self.jump_if(holds, block, values);
    }

    pub(super) fn cell_get(&mut self, ty: Type, [cell, address]: [&Expr; 2]) -> Value {
        let part = self.part(cell);
        let address = self.value(address);
        let operands = [part, Operand::Value(address)];
        let link = self.link(cell.variable(), None).filter(|_| ty != Type::Part);
        let service = Service::read_cell(ty, link);
        let Some(link) = link else { return self.request(service, &operands, machine_type(ty)) };
        let mut slow_path = self.slow_path(service, &operands);
        let [tag, _, values] = self.find_address(link, (part, ty), address, &mut slow_path);
        let other = self.cold_block();
        let found = self.block(&[machine_type(ty)]);
        let value = if ty == Type::Bool {
            self.jump_if_tag(tag, IntCC::UnsignedLessThan, FALSE, other, &[]);
            let tag = self.builder.ins().uextend(I64, tag);
            self.builder.ins().band_imm_u(tag, 1)
        } else {
            self.jump_if_tag(
                tag,
                IntCC::NotEqual,
                if ty == Type::Float { FLOAT } else { INT },
                other,
                &[],
            );
            let place = self.word_address(values, address);
            self.load(machine_type(ty), place, 0)
        };
        self.jump(found, &[value]);
        self.builder.switch_to_block(other);
        self.convert_cell_value(ty, link, [tag, address], found, &slow_path);
        let value = self.enter(found)[0];
        self.rejoin_with(slow_path, value)
    }

    /// Reads an empty address, and converts to or from an int. Rarer conversions take the slow path.
    fn convert_cell_value(
        &mut self,
        ty: Type,
        link: usize,
        [tag, address]: [Value; 2],
        found: Block,
        slow_path: &SlowPath,
    ) {
        let zero = self.constant(msipl_code::Value::from_bits(ty, 0));
        self.jump_if_tag(tag, IntCC::Equal, EMPTY, found, &[zero]);
        self.stay_cold();
        if ty == Type::Int {
            let whole = self.builder.ins().uextend(I64, tag);
            let flag = self.builder.ins().band_imm_u(whole, 1);
            self.jump_if_tag(tag, IntCC::UnsignedGreaterThanOrEqual, FALSE, found, &[flag]);
            self.stay_cold();
        }
        self.jump_if_tag(
            tag,
            IntCC::NotEqual,
            if ty == Type::Int { FLOAT } else { INT },
            slow_path.start,
            &[],
        );
        self.stay_cold();
        let values = self.link_field(link, offset_of!(Link, values));
        let place = self.word_address(values, address);
        if ty == Type::Int {
            let float = self.load(F64, place, 0);
            let int = self.float_to_int(float);
            self.stay_cold();
            return self.jump(found, &[int]);
        }
        let int = self.load(I64, place, 0);
        let value = if ty == Type::Float {
            self.builder.ins().fcvt_from_sint(F64, int)
        } else {
            let is_true = self.builder.ins().icmp_imm_u(IntCC::NotEqual, int, 0);
            self.builder.ins().uextend(I64, is_true)
        };
        self.jump(found, &[value]);
    }

    pub(super) fn cell_set(&mut self, [cell, address, stored]: &[Expr; 3]) {
        let part = self.part(cell);
        let address = self.value(address);
        let value = self.value(stored);
        let operands = [part, Operand::Value(address), Operand::Value(value)];
        let link = self.link(cell.variable(), None);
        let service = Service::write_cell(Some(stored.ty), link);
        let Some(link) = link else { return self.request_effect(service, &operands) };
        let mut slow_path = self.slow_path(service, &operands);
        let [old, place, values] =
            self.find_address(link, (part, stored.ty), address, &mut slow_path);
        // Only the cell itself can count a new address.
        self.jump_if_tag(old, IntCC::Equal, EMPTY, slow_path.start, &[]);
        let tag = match (stored.ty, stored.literal()) {
            (Type::Bool, Some(flag)) => {
                self.builder.ins().iconst(I8, i64::from(FALSE) + flag.to_bits() as i64)
            }
            (Type::Bool, None) => {
                let tag = self.plus(value, i64::from(FALSE));
                self.builder.ins().ireduce(I8, tag)
            }
            (ty, _) => {
                let place = self.word_address(values, address);
                self.store(value, place, 0);
                let tag = match ty {
                    Type::Float => FLOAT,
                    Type::Part => PART,
                    _ => INT,
                };
                self.builder.ins().iconst(I8, i64::from(tag))
            }
        };
        self.store(tag, place, 0);
        self.rejoin(slow_path, None);
    }

    /// The link for a property of a connection. Any other variable would miss its link in every loop over parts.
    fn property_link(&mut self, owner: &Expr, member: MemberId) -> Option<usize> {
        is_connection(self.body, owner).then(|| self.link(owner.variable(), Some(member)))?
    }

    fn find_property(&mut self, link: usize, slow_path: &SlowPath) -> Value {
        let place = self.link_field(link, offset_of!(Link, values));
        let is_missing = self.builder.ins().icmp_imm_u(IntCC::Equal, place, 0);
        self.jump_if(is_missing, slow_path.start, &[]);
        place
    }

    pub(super) fn property(&mut self, member: MemberId, owner: &Expr, ty: Type) -> Value {
        let part = self.part(owner);
        let link = self.property_link(owner, member);
        let service = Service::property(member, link);
        let Some(link) = link else { return self.request(service, &[part], machine_type(ty)) };
        let slow_path = self.slow_path(service, &[part]);
        let place = self.find_property(link, &slow_path);
        let value = self.load(machine_type(ty), place, 0);
        self.rejoin_with(slow_path, value)
    }

    pub(super) fn set_property(&mut self, member: MemberId, [owner, stored]: &[Expr; 2]) {
        let part = self.part(owner);
        let mut value = self.value(stored);
        let link = self.property_link(owner, member);
        let service = Service::set_property(member, stored.ty, link);
        let Some(link) = link else {
            return self.request_effect(service, &[part, Operand::Value(value)]);
        };
        let slow_path = self.slow_path(service, &[part, Operand::Value(value)]);
        let place = self.find_property(link, &slow_path);
        if stored.ty == Type::Float {
            let is_nan = self.builder.ins().fcmp(FloatCC::Unordered, value, value);
            self.jump_if(is_nan, slow_path.start, &[]);
            let [low, high] = [offset_of!(Link, low), offset_of!(Link, high)]
                .map(|field| self.load(F64, self.vm_context, VmContext::link_offset(link) + field));
            value = self.first_if_greater(value, low);
            value = self.first_if_less(value, high);
        }
        self.store(value, place, 0);
        self.rejoin(slow_path, None);
    }
}
