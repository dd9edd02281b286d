(* Gaussian elimination is right: "solve" finds exactly what the rule yields. The vectors of the final basis solve
   all equations, and a linear form that is 0 on all of them is 0 on every solution. *)
From Histree Require Export ThirdViews.
Open Scope Q_scope.

(** Vectors. A list stands for itself followed by zeros. *)

Lemma dot_unfold a b : dot a b == hd 0 a * hd 0 b + dot (tl a) (tl b).
Proof.
  destruct a as [|x a], b as [|y b]; cbn [dot hd tl]; try ring; [destruct a; cbn [dot]; ring|].
  destruct (Qeq_bool x 0) eqn:E; [apply Qeq_bool_eq in E; rewrite E; ring|apply Qred_correct].
Qed.

Lemma dot_comm a : forall b, dot a b == dot b a.
Proof.
  induction a as [|x a IH]; intros b; [now destruct b|].
  rewrite dot_unfold, (dot_unfold b). cbn [tl]. rewrite IH. ring.
Qed.

Lemma dot_nil a : dot a [] == 0.
Proof. now destruct a. Qed.

Lemma dot_add_multiple k b : forall a e, dot e (add_multiple a k b) == dot e a + k * dot e b.
Proof.
  induction b as [|y b IH]; intros a e; cbn [add_multiple]; [rewrite dot_nil; ring|].
  rewrite dot_unfold, (dot_unfold e a), (dot_unfold e (y :: b)). cbn [hd tl]. rewrite IH.
  destruct (Qeq_bool y 0) eqn:E; [apply Qeq_bool_eq in E; rewrite E|rewrite Qred_correct]; ring.
Qed.

Lemma add_multiple_dot a k b e : dot (add_multiple a k b) e == dot a e + k * dot b e.
Proof. now rewrite dot_comm, dot_add_multiple, !(dot_comm e). Qed.

Lemma Qeq_bool_spec x y : reflect (x == y) (Qeq_bool x y).
Proof. apply iff_reflect. symmetry. apply Qeq_bool_iff. Qed.

(** Elimination *)

Definition vanishes (g : list Q) (basis : list (list Q)) : Prop := forall b, In b basis -> dot g b == 0.

Lemma restrict_solves e basis : vanishes e (restrict e basis).
Proof.
  induction basis as [|b rest IH]; [easy|]. cbn [restrict]. destruct (Qeq_bool_spec (dot e b) 0).
  - intros a [<-|]; auto.
  - intros x (a & <- & _)%in_map_iff. rewrite dot_add_multiple. now field.
Qed.

Lemma restrict_keeps g e basis : vanishes g basis -> vanishes g (restrict e basis).
Proof.
  unfold vanishes. induction basis as [|b rest IH]; [easy|]. intros H. cbn [restrict]. destruct Qeq_bool.
  - intros a [<-|]; auto with datatypes.
  - intros x (a & <- & I)%in_map_iff. rewrite dot_add_multiple, (H a), (H b) by auto with datatypes. ring.
Qed.

Lemma restrict_loses_nothing g e basis :
  vanishes g (restrict e basis) -> exists k, vanishes (add_multiple g k e) basis.
Proof.
  unfold vanishes. setoid_rewrite add_multiple_dot.
  induction basis as [|b rest IH]; [now exists 0|]. cbn [restrict].
  destruct (Qeq_bool_spec (dot e b) 0) as [E|]; intros H.
  - destruct IH as (k & K); [auto with datatypes|]. exists k. intros a [<-|]; [|auto].
    rewrite E, H by now left. ring.
  - exists (- dot g b / dot e b). intros a [<-|I]; [now field|].
    rewrite <- (H _ (in_map _ _ _ I)), dot_add_multiple. now field.
Qed.

Lemma unit_vectors_span w : forall g, vanishes g (unit_vectors (length w)) -> dot g w == 0.
Proof.
  induction w as [|x w IH]; intros g H; [apply dot_nil|]. rewrite dot_unfold. cbn [hd tl]. rewrite IH.
  - specialize (H _ (in_eq _ _)). rewrite dot_unfold in H. cbn [hd tl] in H. rewrite dot_nil in H. nra.
  - intros b I. rewrite <- (H (0 :: b)), (dot_unfold g) by (right; now apply in_map). cbn [hd tl]. ring.
Qed.

Lemma basis_solves start rows e : In e rows -> vanishes e (fold_right restrict start rows).
Proof. induction rows; intros []; subst; simpl; auto using restrict_solves, restrict_keeps. Qed.

Lemma basis_spans w rows : (forall e, In e rows -> dot e w == 0) ->
  forall g, vanishes g (fold_right restrict (unit_vectors (length w)) rows) -> dot g w == 0.
Proof.
  induction rows as [|e rows IH]; intros solves g; [apply unit_vectors_span|].
  intros (k & K%IH)%restrict_loses_nothing; [|auto with datatypes].
  rewrite add_multiple_dot, (solves e) in K by now left. lra.
Qed.

(** From vectors to weights and back *)

Lemma dot_maps {X} (l : list X) e w : dot (map e l) (map w l) == total l (fun v => e v * w v).
Proof. induction l as [|v l IH]; [easy|]. rewrite dot_unfold. cbn [map hd tl total]. now rewrite IH. Qed.

Lemma weights_of_vector (l : list view) : NoDup l ->
  forall b, exists w, forall e, dot (map e l) b == total l (fun v => e v * w v).
Proof.
  induction 1 as [|u l fresh _ IH]; intros b; [now exists (fun _ => 0)|]. destruct (IH (tl b)) as (w & W).
  exists (fun v => if equal u v then hd 0 b else w v). intros e. rewrite dot_unfold. cbn [map hd tl total].
  rewrite W, equal_refl. apply Qplus_inj_l, total_ext. intros v I. now destruct (equal_spec u v) as [<-|].
Qed.

Lemma in_distinct l labels : In l labels -> In l (distinct same_label labels).
Proof.
  induction labels as [|m rest IH]; [easy|]. simpl. rewrite in_app_iff. intros [->|]; [|auto].
  destruct existsb eqn:E; [|simpl; auto]. apply existsb_exists in E as (m & I & E).
  destruct (same_label_spec l m) as [<-|]; now auto.
Qed.

Section Solve.
  Variable V : view.
  Notation row e := (map e (nodes V)).

  Lemma solution_by_equations w :
    solution V w <-> forall e, In e (equations (depth V) (nodes V)) -> weigh V e w == 0.
  Proof.
    assert (inner : forall u, children V u <> [] <-> existsb (is_child u) (nodes V) = true).
    { intros u. unfold children. induction (nodes V) as [|c l IH]; simpl; [easy|]. now destruct is_child. }
    unfold equations. split.
    - intros H e (u & [I deep%Nat.ltb_lt]%filter_In & [E|E]%in_app_or)%in_flat_map; destruct (H u I deep) as [C B].
      + rewrite inner in C. destruct existsb; [|easy]. destruct E as [<-|[]]. apply children_equation; auto.
      + rewrite <- Nat.leb_le in B. destruct Nat.leb; [|easy]. destruct E as [<-|[]]. apply balance_equation; auto.
    - intros H u I deep%Nat.ltb_lt. rewrite inner, <- Nat.leb_le, children_equation, balance_equation by easy.
      split; intros E; apply H, in_flat_map; exists u; rewrite filter_In, E; auto with datatypes.
  Qed.

  Definition basis : list (list Q) :=
    fold_right restrict (unit_vectors (length (nodes V))) (map (fun e => row e) (equations (depth V) (nodes V))).

  Lemma solution_of_vector b : (forall e, vanishes e basis -> dot e b == 0) ->
    exists w, solution V w /\ forall e, dot (row e) b == weigh V e w.
  Proof.
    intros spanned. destruct (weights_of_vector _ (nodes_distinct V) b) as (w & W). exists w. split; [|easy].
    apply solution_by_equations. intros e I. unfold weigh. rewrite <- W.
    apply spanned, basis_solves, (in_map (fun e => row e)), I.
  Qed.

  Lemma solutions_are_spanned w g : solution V w -> vanishes g basis -> dot g (row w) == 0.
  Proof.
    rewrite solution_by_equations. intros solves. unfold basis. rewrite <- (map_length w). apply basis_spans.
    intros x (e & <- & I)%in_map_iff. rewrite dot_maps. now apply solves.
  Qed.

  Definition whole (v : view) : Q := one_if (crosses (depth V / 3) v).

  Definition part (l : label) (v : view) : Q := one_if (crosses (depth V / 3) v && same_label l (label_at v)).

  Lemma total_by_whole w : total (cut V) w == weigh V whole w.
  Proof. apply total_filter. Qed.

  Lemma share_by_part w l : share V w l == weigh V (part l) w / weigh V whole w.
  Proof.
    unfold share. rewrite total_by_whole. apply Qdiv_comp; [|easy]. unfold cut. rewrite !total_filter.
    apply total_ext. intros v _. unfold part. destruct crosses, same_label; simpl; ring.
  Qed.

  Definition agrees (f : frequencies) (l : label) : Prop :=
    forall a, In a basis -> dot (row (part l)) a == f l * dot (row whole) a.

  Lemma agreement_yields f b : In b basis -> ~ dot (row whole) b == 0 -> (forall l, agrees f l) -> yields V f.
  Proof.
    intros B nonzero agree. split.
    - destruct (solution_of_vector b) as (w & solves & W); [auto|]. exists w. now rewrite total_by_whole, <- W.
    - intros w solves N l. rewrite total_by_whole in N. rewrite share_by_part.
      enough (E : weigh V (part l) w == f l * weigh V whole w) by (rewrite E; now field).
      apply (solutions_are_spanned w (add_multiple (row (part l)) (- f l) (row whole))) in solves.
      + rewrite add_multiple_dot, !dot_maps in solves. unfold weigh. lra.
      + intros a A. rewrite add_multiple_dot, (agree l a A). ring.
  Qed.

  (* A vector with the total 0 is added to one with another total. *)
  Lemma yields_agreement f b l : In b basis -> ~ dot (row whole) b == 0 -> yields V f -> agrees f l.
  Proof.
    intros B nonzero [_ same].
    assert (H : forall a, (forall e, vanishes e basis -> dot e a == 0) -> ~ dot (row whole) a == 0 ->
      dot (row (part l)) a == f l * dot (row whole) a).
    { intros a (w & solves & W)%solution_of_vector. rewrite !W. intros N.
      rewrite <- (same w solves), share_by_part; [now field|now rewrite total_by_whole]. }
    intros a A. destruct (Qeq_dec (dot (row whole) a) 0) as [zero|]; [|auto].
    pose proof (H (add_multiple a 1 b)) as sum. rewrite !dot_add_multiple, (H b) in sum by auto.
    lapply sum; [intros E; lapply E; lra|]. intros e E. rewrite dot_add_multiple, (E a), (E b) by easy. ring.
  Qed.

  Theorem solve_is_the_rule : match solve V with Some f => yields V f | None => forall f, ~ yields V f end.
  Proof.
    unfold solve. fold basis. set (marked := map _ (nodes V)).
    assert (parts : forall l, map (fun m => one_if (fst m && same_label l (snd m))) marked = row (part l))
      by (intros; apply map_map).
    replace (map (fun m => one_if (fst m)) marked) with (row whole) by (symmetry; apply map_map).
    destruct find as [b|] eqn:found.
    2: { intros f [(w & solves & N) _]. apply N. rewrite total_by_whole. unfold weigh. rewrite <- dot_maps.
      apply solutions_are_spanned; [easy|]. intros b B%(find_none _ _ found). now apply Qeq_bool_eq, negb_false_iff. }
    apply find_some in found as [B nonzero%negb_true_iff%Qeq_bool_neq].
    destruct forallb eqn:tested.
    - apply (agreement_yields _ b B nonzero). intros l a A. cbv beta.
      destruct (existsb (fun v => same_label l (label_at v)) (nodes V)) eqn:E.
      + apply existsb_exists in E as (v & I & E). destruct (same_label_spec l (label_at v)) as [->|]; [|easy].
        rewrite forallb_forall in tested. setoid_rewrite forallb_forall in tested. rewrite <- parts.
        apply Qeq_bool_eq, tested; [|easy]. apply in_distinct.
        unfold marked. rewrite map_map. now apply (in_map label_at).
      + assert (absent : forall a, dot (row (part l)) a == 0).
        { clear - E. induction (nodes V) as [|v rest IH]; [easy|]. apply orb_false_elim in E as [E E']. intros a.
          rewrite dot_unfold. cbn [map hd tl]. rewrite IH by easy. unfold part. rewrite E, andb_false_r. simpl. ring. }
        rewrite parts, Qred_correct, !absent. now field.
    - intros f Y. apply not_true_iff_false in tested. apply tested, forallb_forall. intros l _.
      apply forallb_forall. intros a A. apply Qeq_bool_iff. pose proof (yields_agreement f b l B nonzero Y) as agree.
      rewrite parts, Qred_correct, (agree a A), (agree b B). now field.
  Qed.
End Solve.
