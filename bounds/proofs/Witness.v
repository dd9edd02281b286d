(* Theorems about two listed networks, by computation. `histree convert PAIR -o OUT.v` writes such theorems. *)
From Coq Require Import Relations.
From Histree Require Export Alike Ratios.

(* A network as histree lists it: each agent's (leader, input), and each step's links (from, to, multiplicity).
   The last step repeats forever. *)
Definition listed (directed : bool) (labels : list (bool * Z)) (steps : list (list (nat * nat * nat))) := {|
  size := length labels;
  leader p := fst (nth p labels (false, 0%Z));
  input p := snd (nth p labels (false, 0%Z));
  receivers t p :=
    flat_map (fun '(u, v, m) => if u =? p then repeat v m else if directed then [] else if v =? p then repeat u m else [])
      (nth (Nat.min t (length steps - 1)) steps []) |}.

Section Model.
  Variables (directed : bool) (labels : list (bool * Z)) (steps : list (list (nat * nat * nat))).
  Notation G := (listed directed labels steps).

  Definition all_agents test :=
    forallb (fun t => forallb (test (receivers G t)) (seq 0 (size G))) (seq 0 (S (length steps - 1))).
  Lemma forall_below n test p : forallb test (seq 0 n) = true -> p < n -> test p = true.
  Proof. rewrite forallb_forall. intros H L. apply H, in_seq. lia. Qed.
  Lemma all_agents_true test t p : all_agents test = true -> p < size G -> test (receivers G t) p = true.
  Proof.
    intros H. apply forall_below. apply (forall_below _ _ (Nat.min t (length steps - 1))) in H; [|lia].
    simpl in *. now rewrite <- Nat.min_assoc, Nat.min_id in H.
  Qed.

  Fixpoint explore (next : nat -> list nat) fuel p seen := match fuel with 0 => seen | S fuel =>
    if existsb (Nat.eqb p) seen then seen else fold_right (explore next fuel) (p :: seen) (next p) end.
  Lemma explore_reaches next fuel q : forall p seen, In q (explore next fuel p seen) ->
    In q seen \/ clos_refl_trans nat (fun p q => In q (next p)) p q.
  Proof.
    induction fuel as [|fuel IH]; intros p seen; simpl; auto. destruct existsb; auto.
    generalize (incl_refl (next p)). generalize (next p) at 1 3. induction l as [|r l IHl]; simpl.
    - intros _ [<-|]; auto using rt_refl.
    - intros [I J]%incl_cons_inv [|R]%IH; auto. right. apply rt_trans with r; auto using rt_step.
  Qed.

  Lemma is_connected : all_agents (fun next p => let seen := explore next (size G) p [] in
    forallb (fun q => q <? size G) (next p) && forallb (fun q => existsb (Nat.eqb q) seen) (seq 0 (size G))) = true ->
    connected G.
  Proof.
    intros H t p L. destruct (andb_prop _ _ (all_agents_true _ t p H L)) as [Inside All]. split; intros q I.
    - rewrite forallb_forall in Inside. now apply Nat.ltb_lt, Inside.
    - now destruct (proj1 (existsb_exists _ _) (forall_below _ _ q All I)) as (r & [[]|]%explore_reaches & ->%Nat.eqb_eq).
  Qed.
  Lemma is_undirected : all_agents (fun next p => forallb (fun q =>
    count (next p) (Nat.eqb q) =? count (next q) (Nat.eqb p)) (seq 0 (size G))) = true -> undirected G.
  Proof. intros H t p q Lp Lq. apply Nat.eqb_eq, (forall_below _ _ q (all_agents_true _ t p H Lp) Lq). Qed.
  Lemma is_simple : all_agents (fun next p => forallb (fun q =>
    count (next p) (Nat.eqb q) <=? if p =? q then 0 else 1) (seq 0 (size G))) = true -> simple G.
  Proof. intros H t p q Lp Lq. apply Nat.leb_le, (forall_below _ _ q (all_agents_true _ t p H Lp) Lq). Qed.
  Lemma is_static : length steps - 1 = 0 -> static G.
  Proof. intros H t p. simpl. now rewrite H, Nat.min_0_r. Qed.
End Model.

Lemma same_multiset_map {X Y} (f : X -> Y) E E' l l' :
  (forall x y, In x (l ++ l') -> In y (l ++ l') -> E (f x) (f y) = E' x y) ->
  same_multiset E (map f l) (map f l') = same_multiset E' l l'.
Proof.
  intros H. assert (K : forall x, In x (l ++ l') ->
    (count (map f l) (E (f x)) =? count (map f l') (E (f x))) = (count l (E' x) =? count l' (E' x))).
  { intros x I. rewrite !count_sum, !sum_map. f_equal; apply sum_ext; intros; rewrite H; auto with datatypes. }
  unfold same_multiset. rewrite <- map_app. clear H. induction (l ++ l'); simpl in *; auto. now rewrite K, IHl0 by auto.
Qed.

(* The definition of [alike] takes exponential time. A table of the classes can be checked level by level. *)
Section Classes.
  Variables (m : awareness) (G H : network).
  Notation level := (list nat * list nat)%type. (* the class of each agent of G, and of H *)
  Let at_ (i : bool * nat) := Agent (if fst i then G else H) (snd i).
  Let everybody := map (pair true) (seq 0 (size G)) ++ map (pair false) (seq 0 (size H)).
  Let same (row : level) (i j : bool * nat) :=
    nth (snd i) (if fst i then fst row else snd row) 0 =? nth (snd j) (if fst j then fst row else snd row) 0.
  Let agrees t row := forall i j, In i everybody -> In j everybody -> alike m t (at_ i) (at_ j) = same row i j.
  Definition has_classes (table : list level) := forall t, t < length table -> agrees t (nth t table ([], [])).

  Let box t i := map (fun x => ((fst i, name (fst x)), snd x)) (inbox m t (at_ i)).
  Definition follows t row row' := let all := map (fun i => (i, box t i)) everybody in
    forallb (fun '(i, l) => forallb (fun '(j, l') => eqb (same row' i j) (if same row i j then
      match m with Unaware => true | _ => outdegree t (at_ i) =? outdegree t (at_ j) end &&
      same_multiset (fun x y => same row (fst x) (fst y) && (snd x =? snd y)) l l' else false)) all) all.
  Definition checks table := let row t := nth t table ([], []) in
    forallb (fun i => forallb (fun j => eqb (alike m 0 (at_ i) (at_ j)) (same (row 0) i j)) everybody) everybody &&
    forallb (fun t => follows t (row t) (row (S t))) (seq 0 (length table - 1)).

  Lemma in_everybody i : In i everybody <-> snd i < size (if fst i then G else H).
  Proof.
    unfold everybody. rewrite in_app_iff, !in_map_iff. split.
    - now intros [(p & <- & I%in_seq)|(p & <- & I%in_seq)].
    - destruct i as [[] p]; [left|right]; exists p; rewrite in_seq; auto with arith.
  Qed.
  Lemma follows_agrees t row row' : agrees t row -> follows t row row' = true -> agrees (S t) row'.
  Proof.
    intros Old F i j Ii Ij. unfold follows in F. rewrite forallb_forall in F.
    specialize (F _ (in_map _ _ _ Ii)). cbv beta iota in F. rewrite forallb_forall in F.
    rewrite (eqb_prop _ _ (F _ (in_map _ _ _ Ij))), <- Old by auto. clear F.
    assert (Box : forall i, inbox m t (at_ i) = map (fun x => (at_ (fst x), snd x)) (box t i)).
    { intros n. unfold box. rewrite map_map, <- map_id at 1. apply map_ext_in.
      intros [[N p] c] [e _]%in_inbox%in_agents. simpl in *. now subst. }
    assert (Inside : forall x, In x (box t i ++ box t j) -> In (fst x) everybody).
    { intros x [I|I]%in_app_or; apply in_map_iff in I as (y & <- & [_ L]%in_inbox%in_agents); now apply in_everybody. }
    rewrite <- (same_multiset_map (fun x => (at_ (fst x), snd x)) (same_message m t)), <- !Box.
    - unfold alike at 1. fold alike. now destruct (alike m t (at_ i) (at_ j)).
    - intros x y Ix Iy. unfold same_message. simpl. now rewrite Old by auto.
  Qed.
  Lemma checked table : checks table = true -> has_classes table.
  Proof.
    intros [First Steps]%andb_prop t. induction t as [|t IH]; intros L.
    - intros i j Ii Ij. rewrite forallb_forall in First. specialize (First i Ii). rewrite forallb_forall in First.
      now apply eqb_prop, First.
    - apply (follows_agrees t _ _ (IH ltac:(lia))), (forall_below _ _ t Steps). lia.
  Qed.
  Lemma look_up table t p q result : has_classes table -> (t <? length table) && (p <? size G) && (q <? size H) = true ->
    same (nth t table ([], [])) (true, p) (false, q) = result -> alike m t (Agent G p) (Agent H q) = result.
  Proof.
    intros K [[Lt%Nat.ltb_lt Lp%Nat.ltb_lt]%andb_prop Lq%Nat.ltb_lt]%andb_prop <-.
    apply (K t Lt (true, p) (false, q)); now apply in_everybody.
  Qed.
End Classes.

Ltac evaluate := vm_compute; reflexivity.
Ltac check_classes := apply checked; evaluate.
Ltac check_model := lazymatch goal with
  | |- _ /\ _ => split; check_model
  | |- connected _ => apply is_connected; evaluate
  | |- undirected _ => apply is_undirected; evaluate
  | |- simple _ => apply is_simple; evaluate
  | |- static _ => apply is_static; evaluate
  | |- _ < _ => apply Nat.ltb_lt; evaluate
  | |- _ <= _ => apply Nat.leb_le; evaluate
  | |- ~ _ => vm_compute; discriminate
  | |- _ => evaluate end.
Ltac check_views classes := repeat lazymatch goal with |- _ /\ _ => split end;
  lazymatch goal with
  | |- alike _ _ _ _ = _ => apply (look_up _ _ _ _ _ _ _ _ classes); evaluate
  | |- _ => check_model end.
