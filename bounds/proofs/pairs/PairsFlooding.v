(* In a flood, every agent keeps the best value that it has heard of. It never holds anything but some agent's
   own value, and never a worse one than that of an agent who informs it. So after d steps all hold the best. *)
From Histree Require Export PairsDiameter.
Import Pairs.

Record linear {X} (before : X -> X -> bool) : Prop := {
  before_total x y : before x y = true \/ before y x = true;
  before_trans x y z : before x y = true -> before y z = true -> before x z = true;
  before_antisym x y : before x y = true -> before y x = true -> x = y
}.

Lemma upward_linear : linear upward.
Proof. split; intros *; unfold upward; rewrite !Nat.leb_le; lia. Qed.

Lemma downward_linear : linear downward.
Proof. split; intros *; unfold downward; rewrite !Nat.leb_le; lia. Qed.

Lemma lexicographic_linear : linear lexicographic.
Proof.
  assert (meaning : forall a b c e, lexicographic (a, b) (c, e) = true <-> a < c \/ a = c /\ b <= e).
  { intros. unfold lexicographic. now rewrite orb_true_iff, andb_true_iff, Nat.ltb_lt, Nat.eqb_eq, Nat.leb_le. }
  split; [intros [] []|intros [] [] []|intros [] []]; rewrite !meaning; intros; [lia|lia|f_equal; lia].
Qed.

(* The agents whose messages reach q in a step, one entry for each link. *)
Definition sources G t q := flat_map (fun p => repeat p (links G t p q)) (seq 0 (size G)).

Lemma in_sources G t p q : In p (sources G t q) <-> p < size G /\ 0 < links G t p q.
Proof.
  unfold sources. rewrite in_flat_map. split.
  - intros (x & Hx%in_names & listed). rewrite (repeat_spec _ _ _ listed).
    destruct (links G t x q); [easy|lia].
  - intros [Hp link]. exists p. rewrite in_names. destruct (links G t p q); [lia|simpl; auto].
Qed.

Section Flood.
  Context {X : Type} {before : X -> X -> bool} (order : linear before).

  Lemma before_refl x : before x x = true.
  Proof. now destruct (before_total _ order x x). Qed.

  Lemma best_listed values x : best before values = Some x -> In (Some x) values.
  Proof.
    induction values as [|[y|] values IH]; simpl; [easy| |auto].
    destruct (best before values) as [z|]; [destruct (before y z)|]; auto.
  Qed.

  Lemma best_bounds values y : In (Some y) values -> exists x, best before values = Some x /\ before x y = true.
  Proof.
    induction values as [|a values IH]; simpl; [easy|]. intros [->|(z & -> & zy)%IH].
    - destruct (best before values) as [z|]; [destruct (before y z) eqn:yz|]; eauto using before_refl.
      exists z. destruct (before_total _ order y z); [congruence|auto].
    - destruct a as [x|]; [destruct (before x z) eqn:xz|]; eauto using before_trans.
  Qed.

  Lemma best_unique values result :
    (forall x, result = Some x -> In (Some x) values) ->
    (forall y, In (Some y) values -> exists x, result = Some x /\ before x y = true) ->
    result = best before values.
  Proof.
    intros listed bounds. destruct (best before values) as [y|] eqn:E.
    - destruct (bounds y (best_listed _ _ E)) as (x & -> & xy).
      destruct (best_bounds values x) as (z & Hz & zx); auto. f_equal. apply (before_antisym _ order); congruence.
    - destruct result as [x|]; auto. destruct (best_bounds values x) as (z & Hz & _); auto. congruence.
  Qed.

  Lemma best_same values values' : (forall a, In a values <-> In a values') -> best before values = best before values'.
  Proof. intros same. apply best_unique; intros x H; [now apply same, best_listed|now apply best_bounds, same]. Qed.

  Variables (G : network) (t : nat) (own : nat -> option X).

  Definition best_of_all : option X := best before (map own (seq 0 (size G))).

  Lemma best_of_all_origin x : best_of_all = Some x -> exists p, p < size G /\ own p = Some x.
  Proof. intros (p & value & Hp%in_names)%best_listed%in_map_iff. eauto. Qed.

  Lemma best_of_all_bounds p y : p < size G -> own p = Some y -> exists x, best_of_all = Some x /\ before x y = true.
  Proof. intros Hp value. apply best_bounds. rewrite <- value. now apply in_map, in_names. Qed.

  (* What agent q holds k steps after time t. *)
  Fixpoint flood k q : option X :=
    match k with 0 => own q | S k => best before (map (flood k) (q :: sources G (t + k) q)) end.

  Lemma flood_origin k : forall q x, q < size G -> flood k q = Some x -> exists p, p < size G /\ own p = Some x.
  Proof.
    induction k as [|k IH]; intros q x Hq; [eauto|].
    intros (m & value & [<-|[Hm _]%in_sources])%best_listed%in_map_iff; eauto.
  Qed.

  Lemma flood_bounds p y k : own p = Some y ->
    forall q, informs G t k p q = true -> exists x, flood k q = Some x /\ before x y = true.
  Proof.
    intros value. induction k as [|k IH]; intros q.
    - intros <-%Nat.eqb_eq. eauto using before_refl.
    - intros (m & Hm & (z & holds & zy)%IH & link)%informs_step.
      destruct (best_bounds (map (flood k) (q :: sources G (t + k) q)) z) as (x & Hx & xz); [|eauto using before_trans].
      rewrite <- holds. apply in_map. simpl. rewrite in_sources. intuition.
  Qed.

  Lemma flood_complete d q : dynamic_diameter_at_most d G -> q < size G -> flood d q = best_of_all.
  Proof.
    intros D Hq. apply best_unique.
    - intros x (p & Hp & <-)%flood_origin; auto. now apply in_map, in_names.
    - intros y (p & value & Hp%in_names)%in_map_iff. apply (flood_bounds p); auto.
  Qed.
End Flood.

Arguments best_of_all {X} before.
Arguments flood {X} before.
